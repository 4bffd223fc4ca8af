import { INT } from '../../columnar/data-type.js';
import type { Origin } from '../../errors/origin.js';
import { literal } from '../../plan/expression.js';
import type { NameSyntax, OrderSyntax, Syntax } from '../../plan/syntax.js';
import { readSteps } from './from.js';
import { readName, readOptionalAlias } from './names.js';
import { STAR } from './nodes.js';
import type { Parser } from './parser.js';
import type { Query } from './query-syntax.js';
import { readArrangement, readSelect, readSetOperations } from './select.js';
import { readSample, readTableName } from './sources.js';
import { type NamedWindows, readDirection } from './windows.js';

/** The `|>` operators that follow a query. Each is read as an ordinary query over the one before it. */
export function readPipes(parser: Parser, input: Query, windows: NamedWindows): Query {
  if (!parser.accept('|>')) return input;
  const { position } = parser;
  const query = readOperator(parser, input, windows);
  if (parser.position === position) throw parser.expected('an operator such as WHERE, SELECT or AGGREGATE');
  return parser.nested(() => readPipes(parser, query, windows));
}

function readOperator(parser: Parser, from: Query, windows: NamedWindows): Query {
  const { origin } = parser;
  const select = { kind: 'select', origin, from } as const;
  if (parser.sees('SELECT')) return readSelect(parser, from, windows);
  if (parser.accept('WHERE')) return { ...select, items: [STAR], where: parser.expression() };
  if (parser.accept('EXTEND')) return { ...select, items: [STAR, ...parser.list(() => readNamed(parser))] };
  if (parser.accept('DROP')) return { ...select, items: [{ ...STAR, except: parser.list(() => readColumn(parser)) }] };
  if (parser.accept('SET')) return readAssignments(parser, from);
  if (parser.accept('AGGREGATE')) return readAggregate(parser, from, origin);
  if (parser.accept('AS')) {
    return { kind: 'aliased', query: from, alias: { origin, name: readName(parser), columns: undefined } };
  }
  if (parser.sees('TABLESAMPLE')) return readSample(parser, from);
  const steps = readSteps(parser);
  if (steps.length > 0) return { kind: 'from', first: from, steps };
  const operand = (): Query =>
    parser.accept('TABLE') ? readTableName(parser) : parser.inBrackets(() => parser.query());
  const combined = readSetOperations(parser, from, ['UNION', 'INTERSECT', 'EXCEPT', 'MINUS'], operand);
  return readArrangement(parser, combined, windows);
}

function readColumn(parser: Parser): NameSyntax {
  const { origin } = parser;
  return { kind: 'name', parts: [readName(parser, "a column's name")], origin };
}

function readAssignments(parser: Parser, query: Query): Query {
  const column = readColumn(parser);
  parser.expect('=');
  const assigned: Query = { kind: 'assigned', query, column, value: parser.expression() };
  return parser.accept(',') ? parser.nested(() => readAssignments(parser, assigned)) : assigned;
}

/** Here ASC and DESC are never aliases. */
function readNamed(parser: Parser): Syntax {
  const operand = parser.expression();
  const name = ['ASC', 'DESC', 'NULLS'].includes(parser.peek().key) ? undefined : readOptionalAlias(parser);
  return name === undefined ? operand : { kind: 'alias', operand, names: [name], origin: operand.origin };
}

/** The keys come out first. Those with a direction also order the rows. */
function readAggregate(parser: Parser, from: Query, origin: Origin): Query {
  const aggregates = parser.sees('GROUP', 'BY') ? [] : parser.list(() => readNamed(parser));
  const keys: Syntax[] = [];
  const orderBy: OrderSyntax[] = [];
  const readKey = (): void => {
    const key = readNamed(parser);
    if (key.kind === 'literal')
      throw parser.unsupported('a position or constant as a key of |> AGGREGATE', 'Name the column.');
    const ordinal = literal(INT, keys.push(key));
    const { position } = parser;
    const order = readDirection(parser, ordinal);
    if (parser.position > position) orderBy.push(order);
  };
  if (parser.accept('GROUP', 'BY')) parser.list(readKey);
  const groupBy = { keys: keys.map((_, at) => literal(INT, at + 1)), sets: undefined };
  const query: Query = { kind: 'select', origin, from, items: [...keys, ...aggregates], groupBy };
  return { kind: 'arranged', query, orderBy, distributeBy: [] };
}
