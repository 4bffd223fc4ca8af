import { errorAt } from '../../errors/origin.js';
import { randomSeed } from '../../plan/analyzer/calls.js';
import { readPlainCall } from './calls.js';
import { readColumnName, readIdentifierClause, readTableAlias } from './names.js';
import { rowValues } from './nodes.js';
import type { Parser } from './parser.js';
import type { Query, Sampled, Source, Values } from './query-syntax.js';
import { seesBracketedQuery } from './subqueries.js';
import { keys } from './tokens.js';

const NEVER_A_TABLE = keys('SELECT FROM WHERE JOIN ON USING UNION INTERSECT EXCEPT');
const FILE_FORMATS = keys('CSV JSON PARQUET ORC AVRO TEXT DELTA');

/** One table of a FROM clause, with its sample and its alias. `readJoins` reads what stands in `(a JOIN b)`. */
export function readSource(parser: Parser, readJoins: () => Query): Query {
  if (seesValues(parser)) return readValues(parser);
  const isNamed = !parser.sees('(');
  const table = isNamed
    ? readNamedSource(parser)
    : parser.inBrackets(seesBracketedQuery(parser) ? () => parser.query() : readJoins);
  const query = readSample(parser, table);
  const alias = readTableAlias(parser);
  const keepsItsNames = alias === undefined && (isNamed || table.kind === 'from');
  return readSample(parser, keepsItsNames ? query : { kind: 'aliased', query, alias });
}

/** A view may be called `values`. */
function seesValues(parser: Parser): boolean {
  const { kind, key } = parser.peek(1);
  const startsRow = kind === 'word' ? ['NULL', 'TRUE', 'FALSE', 'DATE', 'TIMESTAMP'].includes(key) : kind !== 'end';
  return parser.sees('VALUES') && (startsRow || parser.peek(2).key === '(') && ![',', ')', ';'].includes(key);
}

export function readValues(parser: Parser): Query {
  const { origin } = parser;
  parser.expect('VALUES');
  const query: Values = { kind: 'values', origin, rows: parser.list(() => parser.expression()) };
  const alias = readTableAlias(parser);
  const width = rowValues(query.rows[0]).length;
  if (alias?.columns && alias.columns.length !== width) {
    const message = `VALUES has ${width} columns, but was given ${alias.columns.length} names.`;
    throw errorAt('INVALID_INLINE_TABLE', message, alias.origin);
  }
  return alias ? { kind: 'aliased', query, alias } : query;
}

function readNamedSource(parser: Parser): Source {
  const isCall = parser.seesName() && parser.peek(1).key === '(' && !parser.sees('IDENTIFIER');
  return isCall ? { kind: 'tableFunction', call: readPlainCall(parser) } : readTableName(parser);
}

export function readTableName(parser: Parser): Source {
  const { origin } = parser;
  if (!parser.seesName() || NEVER_A_TABLE.has(parser.peek().key)) throw parser.expected('a table');
  if (FILE_FORMATS.has(parser.peek().key) && parser.peek(1).key === '.') {
    throw parser.unsupported('reading a file from SQL', 'Read it with session.read, and make a view of the frame.');
  }
  const name = (readIdentifierClause(parser) ?? readColumnName(parser).parts).join('.');
  if (['VERSION', 'TIMESTAMP'].some((word) => parser.sees(word, 'AS', 'OF'))) throw parser.unsupported('time travel');
  const folded = name.toLowerCase();
  const table = parser.commonTables.findLast((tables) => tables.has(folded))?.get(folded);
  return table ? { kind: 'commonTable', table } : { kind: 'view', origin, name };
}

export function readSample(parser: Parser, query: Query): Query {
  const { origin } = parser;
  if (!parser.sees('TABLESAMPLE', '(')) return query;
  parser.next();
  const size = parser.inBrackets(() => readSampleSize(parser));
  if ('fraction' in size && !(size.fraction >= 0 && size.fraction <= 1)) {
    throw errorAt('INVALID_TABLESAMPLE_FRACTION', 'A sample must be from 0 to 100 percent of the rows.', origin);
  }
  const seed = parser.accept('REPEATABLE') ? parser.inBrackets(() => readNumber(parser)) : randomSeed();
  return { kind: 'sampled', origin, query, size, seed };
}

function readSampleSize(parser: Parser): Sampled['size'] {
  if (parser.accept('BUCKET')) {
    const buckets = readNumber(parser);
    parser.expect('OUT', 'OF');
    const fraction = buckets / readNumber(parser);
    if (parser.sees('ON')) throw parser.unsupported('TABLESAMPLE … ON');
    return { fraction };
  }
  const isPercent = parser.peek(parser.pastBrackets(-1) - 2).key === 'PERCENT';
  const size = isPercent ? { fraction: readNumber(parser) / 100 } : { rows: parser.value() };
  parser.expectOneOf('ROWS', 'PERCENT');
  return size;
}

function readNumber(parser: Parser): number {
  const { origin } = parser;
  const number = parser.value();
  if (number.kind === 'literal' && typeof number.value === 'number') return number.value;
  throw errorAt('PARSE_SYNTAX_ERROR', 'Syntax error: expected a number.', origin);
}
