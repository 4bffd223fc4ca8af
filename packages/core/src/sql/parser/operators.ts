import { MAX_OPERATOR_DEPTH } from '../../errors/limits.js';
import { errorAt } from '../../errors/origin.js';
import type { Syntax } from '../../plan/syntax.js';
import { callAt } from './nodes.js';
import { readOperand } from './operands.js';
import type { Parser } from './parser.js';

/** From the loosest to the tightest: each spelling, and the function that it calls. All group from the left. */
const LEVELS: readonly Readonly<Record<string, string>>[] = [
  {
    ...{ '=': '=', '==': '=', '!=': '!=', '<>': '!=', '<=>': '<=>' },
    ...{ '<': '<', '<=': '<=', '!>': '<=', '>': '>', '>=': '>=', '!<': '>=' },
  },
  { '|': '|' },
  { '^': '^' },
  { '&': '&' },
  { '<<': 'shiftleft', '>>': 'shiftright', '>>>': 'shiftrightunsigned' },
  { '+': '+', '-': '-', '||': 'concat' },
  { '*': '*', '/': '/', '%': '%', DIV: 'div' },
];
const BINARY = new Map(
  LEVELS.flatMap((names, level) => Object.entries(names).map(([key, name]) => [key, { name, level }] as const)),
);
const UNARY = new Map([
  ['-', 'negative'],
  ['+', 'positive'],
  ['~', '~'],
]);

/** Operands with the operators of `leastLevel` and tighter between them. */
export function readValue(parser: Parser, leastLevel = 0): Syntax {
  const earlierDepth = parser.operatorDepth;
  parser.operatorDepth = 0;
  let left = readUnary(parser);
  for (;;) {
    const { origin } = parser;
    const operator = BINARY.get(parser.peek().key);
    if (operator === undefined || operator.level < leastLevel || seesAliasDiv(parser)) break;
    parser.next();
    left = callAt(origin, operator.name, [left, readValue(parser, operator.level + 1)]);
    if (++parser.operatorDepth > MAX_OPERATOR_DEPTH) {
      const message = `This chain is longer than the limit of ${MAX_OPERATOR_DEPTH} operators. Put parts of it in brackets.`;
      throw errorAt('NESTING_TOO_DEEP', message, origin);
    }
  }
  parser.operatorDepth = Math.max(parser.operatorDepth, earlierDepth);
  return left;
}

function seesAliasDiv(parser: Parser): boolean {
  return parser.sees('DIV', ',') || parser.sees('DIV', 'FROM');
}

function readUnary(parser: Parser): Syntax {
  const { origin } = parser;
  const name = UNARY.get(parser.peek().key);
  if (name === undefined || (name === 'negative' && parser.peek(1).kind === 'number')) return readOperand(parser);
  parser.next();
  return callAt(origin, name, [parser.nested(() => readUnary(parser))]);
}
