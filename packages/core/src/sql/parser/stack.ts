import { NULL } from '../../columnar/data-type.js';
import { errorAt, type Origin } from '../../errors/origin.js';
import { literal } from '../../plan/expression.js';
import type { CallSyntax, Syntax } from '../../plan/syntax.js';
import { callAt } from './nodes.js';

const MAX_ROWS = 10_000;

/** `stack(n, values…)` deals its values out over n rows, which `inline` of an array of structs also gives. */
export function stackCall([count, ...values]: readonly Syntax[], origin: Origin): CallSyntax {
  const rows = count?.kind === 'literal' && count.type.kind === 'int' ? Number(count.value) : 0;
  if (rows < 1 || rows > MAX_ROWS || values.length === 0) {
    throw errorAt(
      'DATATYPE_MISMATCH',
      '`stack` takes a number of rows from 1 to 10,000, and then their values.',
      origin,
    );
  }
  const width = Math.ceil(values.length / rows);
  const structs = Array.from({ length: rows }, (_, row) => {
    const fields = Array.from({ length: width }, (__, at): Syntax => {
      return { kind: 'alias', operand: values[row * width + at] ?? literal(NULL, null), names: [`col${at}`] };
    });
    return callAt(origin, 'struct', fields);
  });
  return callAt(origin, 'inline', [callAt(origin, 'array', structs)]);
}
