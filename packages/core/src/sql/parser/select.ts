import { errorAt } from '../../errors/origin.js';
import type { OrderSyntax, Syntax } from '../../plan/syntax.js';
import { readQuantifier } from './calls.js';
import { readFrom, readSteps } from './from.js';
import { readGroupBy } from './group-by.js';
import { readItem } from './names.js';
import type { Parser } from './parser.js';
import type { From, Query, Select, SetOperand } from './query-syntax.js';
import { type NamedWindows, readSortKey, readWindowClause, resolveWindows } from './windows.js';

const SET_OPERATORS = { UNION: 'union', INTERSECT: 'intersect', EXCEPT: 'except', MINUS: 'except' } as const;

/** `earlierFrom` is a FROM clause that stood before SELECT. */
export function readSelect(parser: Parser, earlierFrom: Query | undefined, windows: NamedWindows): Select {
  const { origin } = parser;
  // Each operand of a set operator has windows of its own. Those of the last serve ORDER BY too.
  resolveWindows(parser.windowReferences.splice(0), windows);
  windows.clear();
  parser.expect('SELECT');
  if (parser.sees('DISTINCT', 'ON', '('))
    throw parser.unsupported('DISTINCT ON', 'Use QUALIFY row_number() OVER (…) = 1.');
  const distinct = readQuantifier(parser);
  if (parser.sees('TOP') && parser.peek(1).kind === 'number') throw parser.unsupported('SELECT TOP', 'Use LIMIT.');
  const items = parser.list(() => readSelectItem(parser));
  if (parser.sees('USING')) throw parser.unsupported('TRANSFORM … USING a script', "Use udf, or a frame's mapBatches.");
  const from = earlierFrom ?? readOwnFrom(parser);
  const where = readAfter(parser, 'WHERE');
  const groupBy = parser.accept('GROUP', 'BY') ? readGroupBy(parser) : undefined;
  const having = readAfter(parser, 'HAVING');
  readWindowClause(parser, windows);
  const qualify = readAfter(parser, 'QUALIFY');
  readWindowClause(parser, windows);
  return { kind: 'select', origin, distinct, items, from, where, groupBy, having, qualify };
}

function readSelectItem(parser: Parser): Syntax {
  const item = readItem(parser);
  if (parser.sees(',', 'FROM') && parser.seesName(2) && !['FROM', 'AS'].includes(parser.peek(2).key)) {
    throw errorAt('TRAILING_COMMA_IN_SELECT', 'The select list ends with a comma. Remove it.', parser.origin);
  }
  return item;
}

function readOwnFrom(parser: Parser): From | undefined {
  if (parser.accept('FROM')) return readFrom(parser);
  if (!parser.sees('LATERAL', 'VIEW')) return undefined;
  return { kind: 'from', first: { kind: 'oneRow' }, steps: readSteps(parser) };
}

function readAfter(parser: Parser, word: string): Syntax | undefined {
  return parser.accept(word) ? parser.expression() : undefined;
}

/** The clauses that order and cut the rows of `query`. */
export function readArrangement(parser: Parser, query: Query, windows: NamedWindows): Query {
  const start = parser.position;
  const keysAfter = <T>(word: string, read: () => T): T[] | undefined =>
    parser.accept(word, 'BY') ? parser.list(read) : undefined;
  const sortKey = (): OrderSyntax => readSortKey(parser);
  // Rows in one order throughout are also in that order in each partition, which is all that SORT BY and CLUSTER BY ask.
  const sorted = keysAfter('ORDER', sortKey) ?? keysAfter('CLUSTER', sortKey);
  const distributeBy = sorted ? [] : (keysAfter('DISTRIBUTE', () => parser.expression()) ?? []);
  const orderBy = sorted ?? keysAfter('SORT', sortKey) ?? [];
  readWindowClause(parser, windows);
  const limit = parser.accept('LIMIT', 'ALL') ? undefined : readAfter(parser, 'LIMIT');
  const offset = readAfter(parser, 'OFFSET');
  if (parser.sees('FETCH')) throw parser.unsupported('FETCH', 'Use LIMIT.');
  return parser.position === start ? query : { kind: 'arranged', query, orderBy, distributeBy, limit, offset };
}

/** `first`, with each of these operators that follows and its operand. */
export function readSetOperations(
  parser: Parser,
  first: Query,
  words: readonly (keyof typeof SET_OPERATORS)[],
  read: () => Query,
): Query {
  const rest: SetOperand[] = [];
  for (;;) {
    const { origin } = parser;
    const word = parser.acceptOneOf(...words);
    if (word === undefined) return rest.length === 0 ? first : { kind: 'setOperations', first, rest };
    const all = parser.acceptOneOf('ALL', 'DISTINCT') === 'ALL';
    if (parser.sees('BY', 'NAME')) throw parser.unsupported('UNION BY NAME', "Use a frame's unionByName.");
    rest.push({ origin, operator: SET_OPERATORS[word], all, query: read() });
  }
}
