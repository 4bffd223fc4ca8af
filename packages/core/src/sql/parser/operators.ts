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
  let left = readUnary(parser);
  for (;;) {
    const { origin } = parser;
    const operator = BINARY.get(parser.peek().key);
    if (operator === undefined || operator.level < leastLevel || seesAliasDiv(parser)) return left;
    parser.next();
    left = callAt(origin, operator.name, [left, readValue(parser, operator.level + 1)]);
  }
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
