import { CodeWriter, isTrue, type Operand } from '../../codegen/code-writer.js';
import { createColumn, openColumn, shapeOf } from '../../codegen/column-access.js';
import type { Memory } from '../../columnar/memory.js';
import type { Vector } from '../../columnar/vector.js';
import { type EmitScope, emitExpression } from '../../plan/emit-expression.js';
import type { ColumnRef, Expression } from '../../plan/expression.js';

/** Computes a column or, if it names none, keeps the rows for which the expression is true. */
export interface RowStep {
  readonly column?: ColumnRef;
  readonly expression: Expression;
}

/** Runs some steps over `count` rows. It lists the rows that it keeps in `kept`, and gives their computed columns. */
export type RowLoop = (
  vectors: readonly Vector[],
  count: number,
  kept: Int32Array,
  memory: Memory,
) => { readonly length: number; readonly columns: readonly Vector[] };

export interface RowLoopShape {
  /** The ids of the columns that it reads, with a sample of each that shows whether it has nulls. */
  readonly inputs: readonly (readonly [number, Vector])[];
  readonly steps: readonly RowStep[];
  readonly outputs: readonly ColumnRef[];
  readonly state: EmitScope['state'];
}

export function writeRowLoop({ inputs, steps, outputs, state }: RowLoopShape): RowLoop {
  const code = new CodeWriter();
  const readers = inputs.map(([, vector], at) => openColumn(code, `vectors[${at}]`, shapeOf(vector)));
  const writers = outputs.map(({ type }) => createColumn(code, type, 'count', 'memory'));
  const operands = new Map<number, Operand>();
  const scope: EmitScope = { code, state, column: ({ id }) => operands.get(id) as Operand };

  code.line('let length = 0;');
  code.block('for (let row = 0; row < count; row++)', () => {
    for (const [at, [id]] of inputs.entries()) operands.set(id, readers[at]('row'));
    let advance = '1';
    for (const [at, { column, expression }] of steps.entries()) {
      const result = emitExpression(expression, scope);
      if (column) operands.set(column.id, result);
      // A last test with nothing to write needs no branch, which a processor could not predict.
      else if (at === steps.length - 1 && outputs.length === 0) advance = `+${isTrue(result)}`;
      else code.line(`if (!${isTrue(result)}) continue;`);
    }
    for (const [at, { id }] of outputs.entries()) writers[at].write('length', operands.get(id) as Operand);
    if (steps.some((step) => !step.column)) code.line('kept[length] = row;');
    code.line(`length = (length + ${advance}) | 0;`);
  });
  code.line(`return { length, columns: [${writers.map((writer) => writer.finish('length')).join(', ')}] };`);
  return code.build<RowLoop>('evaluateRows', ['vectors', 'count', 'kept', 'memory']);
}
