import { present } from '../codegen/code-writer.js';
import { type DataType, INT, LONG } from '../columnar/data-type.js';
import type { FunctionFamily, ScalarFunction } from './definition.js';
import { scalar } from './scalar.js';
import { takes } from './type-rules.js';

/** As in Spark, the low 33 bits of an id count the rows of its partition. */
const IDS_PER_PARTITION = 2 ** 33;

function positional(name: string, summary: string, returns: DataType, member: string): ScalarFunction {
  return scalar(
    `${name.toLowerCase()}()`,
    summary,
    takes([], returns),
    {
      propagatesNull: false,
      emit({ code, state }) {
        const position = state((partition) => ({ partition, nextId: partition * IDS_PER_PARTITION }));
        return present(code.define(`${position}.${member}`));
      },
    },
    { varies: 'by-position', display: () => `${name}()` },
  );
}

export const rowPosition: FunctionFamily = {
  title: 'Where a row stands',
  functions: [
    positional(
      'monotonically_increasing_id',
      'An id that is unique and rises from row to row, with gaps.',
      LONG,
      'nextId++',
    ),
    positional('SPARK_PARTITION_ID', "The number of the row's partition.", INT, 'partition'),
  ],
};
