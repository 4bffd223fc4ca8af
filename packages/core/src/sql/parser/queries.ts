import { errorAt } from '../../errors/origin.js';
import { readFrom } from './from.js';
import { readName, readNameList } from './names.js';
import type { Parser } from './parser.js';
import { readPipes } from './pipes.js';
import type { CommonTable, Query } from './query-syntax.js';
import { readArrangement, readSelect, readSetOperations } from './select.js';
import { readTableName, readValues } from './sources.js';
import { keys } from './tokens.js';
import { type NamedWindows, resolveWindows } from './windows.js';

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
  const term = (): Query => readTerm(parser, windows);
  const intersection = (): Query => readSetOperations(parser, term(), ['INTERSECT'], term);
  const union = readSetOperations(parser, intersection(), ['UNION', 'EXCEPT', 'MINUS'], intersection);
  const query = readPipes(parser, readArrangement(parser, union, windows), windows);
  resolveWindows(parser.windowReferences, windows);
  parser.windowReferences = enclosingReferences;
  return query;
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
