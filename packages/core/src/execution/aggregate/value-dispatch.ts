import { buildVector } from '../../columnar/build-vector.js';
import type { DataType } from '../../columnar/data-type.js';
import { type Memory, zeroed } from '../../columnar/memory.js';
import type { Value } from '../../columnar/value.js';
import type { Vector } from '../../columnar/vector.js';
import type { AggregateCall, ColumnRef } from '../../plan/expression.js';
import { isCallTo } from '../../plan/expression-tree.js';
import { KeyTable } from '../keys/key-table.js';
import { orderByNumber } from '../keys/order-by-number.js';

// A pivot has hundreds of aggregates, each with a filter `column = value` on the same column. Testing every row against
// every value would be quadratic, so the rows are dealt out to the values in one pass.

const FEWEST_VALUES = 8;

/** If many of the calls test one column, the calls without those filters, and what stands for them. */
export function findDispatch(
  calls: readonly AggregateCall[],
  place: (column: ColumnRef) => number,
): { calls: readonly AggregateCall[]; dispatch: DispatchSpec | undefined } {
  const tests = calls.map(({ filter }) => equalityOf(filter));
  const column = tests.find((test) => test !== undefined)?.column;
  const values = tests.map((test) => (test !== undefined && test.column.id === column?.id ? test.value : null));
  if (column === undefined || values.filter((value) => value !== null).length < FEWEST_VALUES)
    return { calls, dispatch: undefined };
  return {
    calls: calls.map((call, at) => (values[at] === null ? call : { ...call, filter: undefined })),
    dispatch: { position: place(column), type: column.type, values },
  };
}

function equalityOf(filter: AggregateCall['filter']): { column: ColumnRef; value: Value } | undefined {
  if (filter === undefined || !isCallTo(filter, '=')) return undefined;
  const [column, other] = filter.args;
  return column.kind === 'column' && other.kind === 'literal' && other.value !== null
    ? { column, value: other.value }
    : undefined;
}

export interface DispatchSpec {
  /** Where the column is in a batch. */
  readonly position: number;
  readonly type: DataType;
  /** For each aggregate, the value that it takes, or null if it has no such filter. */
  readonly values: readonly Value[];
}

export class ValueDispatch {
  readonly #spec: DispatchSpec;
  readonly #table: KeyTable;
  readonly #numbers: Int32Array;

  constructor(spec: DispatchSpec, memory: Memory) {
    this.#spec = spec;
    this.#table = new KeyTable([spec.type], memory);
    this.#numbers = this.#table.add([buildVector(spec.type, spec.values, memory)], spec.values.length, memory);
  }

  /** Gives the rows that pass the filter of the aggregate with a given number, or nothing if it has no such filter. */
  deal(columns: readonly Vector[], memory: Memory): (aggregate: number) => Int32Array | undefined {
    const { position, values } = this.#spec;
    const found = this.#table.find([columns[position]], columns[position].length, memory);
    for (let row = 0; row < found.length; row++) found[row]++;
    const starts = zeroed(Int32Array, this.#table.size + 2, memory);
    const rows = orderByNumber(found, starts, memory);
    return (aggregate) => {
      const number = this.#numbers[aggregate] + 1;
      return values[aggregate] === null ? undefined : rows.subarray(starts[number], starts[number + 1]);
    };
  }
}
