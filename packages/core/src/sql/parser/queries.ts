import { errorAt } from '../../errors/origin.js';
import type { Syntax } from '../../plan/syntax.js';
import { readQuantifier } from './calls.js';
import { readFrom, readSteps } from './from.js';
import { readGroupBy } from './group-by.js';
import { readItem, readName, readNameList } from './names.js';
import type { Parser } from './parser.js';
import type { CommonTable, From, Query, Select, SetOperand } from './query-syntax.js';
import { readTableName, readValues } from './sources.js';
import { keys } from './tokens.js';
import { type NamedWindows, readSortKey, readWindowClause, resolveWindows } from './windows.js';

const SET_OPERATORS = { UNION: 'union', INTERSECT: 'intersect', EXCEPT: 'except', MINUS: 'except' } as const;
const OTHER_STATEMENTS =
  keys(`ADD ALTER ANALYZE BEGIN CACHE CALL CLEAR COMMENT COMMIT CREATE DECLARE DELETE DESC DESCRIBE
  DROP EXECUTE EXPLAIN GRANT INSERT LIST LOAD MERGE MSCK REFRESH REPAIR REPLACE RESET REVOKE ROLLBACK SET SHOW TRUNCATE
  UNCACHE UPDATE USE`);

export function readQuery(parser: Parser): Query {
  if (!parser.accept('WITH')) return readBody(parser);
  if (parser.sees('RECURSIVE') && parser.peek(1).key !== 'AS' && parser.seesName(1)) {
    throw parser.unsupported('WITH RECURSIVE', 'Write the steps as a loop over frames.');
  }
  const visible = new Map<string, CommonTable>();
  parser.commonTables.push(visible);
  const tables = parser.list(() => readCommonTable(parser, visible));
  const body = readBody(parser);
  parser.commonTables.pop();
  return { kind: 'with', tables, body };
}

function readCommonTable(parser: Parser, visible: Map<string, CommonTable>): CommonTable {
  const { origin } = parser;
  const name = readName(parser, "a table's name");
  if (visible.has(name.toLowerCase())) {
    throw errorAt('DUPLICATED_CTE_NAMES', `This WITH clause defines \`${name}\` twice.`, origin);
  }
  const hasColumns = parser.sees('(') && ['AS', '('].includes(parser.peek(parser.pastBrackets(0)).key);
  const columns = hasColumns ? readNameList(parser) : undefined;
  parser.accept('AS');
  const table = { alias: { origin, name, columns }, query: parser.inBrackets(() => parser.query()) };
  visible.set(name.toLowerCase(), table);
  return table;
}

function readBody(parser: Parser): Query {
  const enclosingReferences = parser.windowReferences;
  parser.windowReferences = [];
  const windows: NamedWindows = new Map();
  const intersection = (): Query => readSetOperations(parser, ['INTERSECT'], () => readTerm(parser, windows));
  const query = readArrangement(parser, readSetOperations(parser, ['UNION', 'EXCEPT', 'MINUS'], intersection), windows);
  resolveWindows(parser.windowReferences, windows);
  parser.windowReferences = enclosingReferences;
  if (parser.sees('|>')) throw parser.unsupported('pipe syntax (|>)', 'Use a subquery, or the methods of a frame.');
  return query;
}

function readSetOperations(parser: Parser, words: (keyof typeof SET_OPERATORS)[], read: () => Query): Query {
  const first = read();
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

function readTerm(parser: Parser, windows: NamedWindows): Query {
  if (parser.sees('SELECT')) return readSelect(parser, undefined, windows);
  if (parser.sees('VALUES')) return readValues(parser);
  if (parser.sees('(')) return parser.inBrackets(() => parser.query());
  if (parser.accept('TABLE')) return readTableName(parser);
  if (parser.accept('FROM')) {
    const from = readFrom(parser);
    return parser.sees('SELECT') ? readSelect(parser, from, windows) : from;
  }
  const { key } = parser.peek();
  if (!OTHER_STATEMENTS.has(key)) throw parser.expected('a query such as SELECT …');
  throw parser.unsupported(
    `${key} statements`,
    "SQL here only queries: make views and write files with a frame's methods.",
  );
}

function readSelect(parser: Parser, earlierFrom: From | undefined, windows: NamedWindows): Select {
  const { origin } = parser;
  // Each operand of a set operator has windows of its own. Those of the last serve ORDER BY too.
  resolveWindows(parser.windowReferences.splice(0), windows);
  windows.clear();
  parser.expect('SELECT');
  if (parser.sees('DISTINCT', 'ON', '('))
    throw parser.unsupported('DISTINCT ON', 'Use QUALIFY row_number() OVER (…) = 1.');
  const distinct = readQuantifier(parser);
  if (parser.sees('TOP') && parser.peek(1).kind === 'number') throw parser.unsupported('SELECT TOP', 'Use LIMIT.');
  const items = parser.list(() => readItem(parser));
  const from = earlierFrom ?? readOwnFrom(parser);
  const where = readAfter(parser, 'WHERE');
  const groupBy = parser.accept('GROUP', 'BY') ? readGroupBy(parser) : undefined;
  const having = readAfter(parser, 'HAVING');
  readWindowClause(parser, windows);
  const qualify = readAfter(parser, 'QUALIFY');
  readWindowClause(parser, windows);
  return { kind: 'select', origin, distinct, items, from, where, groupBy, having, qualify };
}

function readOwnFrom(parser: Parser): From | undefined {
  if (parser.accept('FROM')) return readFrom(parser);
  if (!parser.sees('LATERAL', 'VIEW')) return undefined;
  return { kind: 'from', first: { kind: 'oneRow' }, steps: readSteps(parser) };
}

function readAfter(parser: Parser, word: string): Syntax | undefined {
  return parser.accept(word) ? parser.expression() : undefined;
}

function readArrangement(parser: Parser, query: Query, windows: NamedWindows): Query {
  const start = parser.position;
  const keysAfter = (word: string, read: () => Syntax): Syntax[] | undefined =>
    parser.accept(word, 'BY') ? parser.list(read) : undefined;
  const sortKey = (): Syntax => readSortKey(parser);
  const expression = (): Syntax => parser.expression();
  // Rows in one order throughout are also in that order in each partition, which is all that SORT BY and CLUSTER BY ask.
  const sorted = keysAfter('ORDER', sortKey) ?? keysAfter('CLUSTER', expression);
  const distributeBy = sorted ? [] : (keysAfter('DISTRIBUTE', expression) ?? []);
  const orderBy = sorted ?? keysAfter('SORT', sortKey) ?? [];
  readWindowClause(parser, windows);
  const limit = parser.accept('LIMIT', 'ALL') ? undefined : readAfter(parser, 'LIMIT');
  const offset = readAfter(parser, 'OFFSET');
  if (parser.sees('FETCH')) throw parser.unsupported('FETCH', 'Use LIMIT.');
  return parser.position === start ? query : { kind: 'arranged', query, orderBy, distributeBy, limit, offset };
}
