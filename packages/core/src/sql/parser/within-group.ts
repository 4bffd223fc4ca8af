import { BOOLEAN, STRING } from '../../columnar/data-type.js';
import { errorAt } from '../../errors/origin.js';
import { literal } from '../../plan/expression.js';
import type { CallSyntax, Syntax } from '../../plan/syntax.js';
import type { Parser } from './parser.js';
import { readSortKey } from './windows.js';

/** What follows WITHIN GROUP. The functions that take an order take it as further arguments. */
export function readWithinGroup(parser: Parser, call: CallSyntax): CallSyntax {
  const { origin } = parser;
  const { name, args } = call;
  const keys = parser.inBrackets(() => {
    parser.expect('ORDER', 'BY');
    return parser.list(() => readSortKey(parser));
  });
  const flag = (value: boolean): Syntax => literal(BOOLEAN, value);
  if ((name === 'listagg' || name === 'string_agg') && (args.length === 1 || args.length === 2)) {
    const order = keys.flatMap(({ operand, descending, nullsFirst = !descending }) => [
      operand,
      flag(descending),
      flag(nullsFirst),
    ]);
    return { ...call, args: [args[0], args[1] ?? literal(STRING, null), ...order] };
  }
  const [{ operand, descending }] = keys;
  if ((name === 'percentile_cont' || name === 'percentile_disc') && args.length === 1 && keys.length === 1) {
    return { ...call, args: [operand, args[0], flag(descending)] };
  }
  if (name === 'mode' && args.length === 0 && keys.length === 1) {
    return { ...call, args: [operand, flag(true), flag(descending)] };
  }
  const forms =
    'percentile_cont(fraction), percentile_disc(fraction) or mode() with one key, or listagg(text, delimiter)';
  throw errorAt('INVALID_SQL_SYNTAX', `WITHIN GROUP can only follow ${forms}.`, origin);
}
