import { didYouMean } from '../../errors/nearest.js';
import { errorAt } from '../../errors/origin.js';
import type { FrameBoundSyntax, OrderSyntax, Syntax, WindowSyntax } from '../../plan/syntax.js';
import { readName } from './names.js';
import type { Parser } from './parser.js';
import type { WindowReference } from './query-syntax.js';

/** The windows of one WINDOW clause, by name in lower case. */
export type NamedWindows = Map<string, WindowSyntax>;

export function readSortKey(parser: Parser): OrderSyntax {
  return readDirection(parser, parser.expression());
}

export function readDirection(parser: Parser, operand: Syntax): OrderSyntax {
  const { origin } = operand;
  const descending = parser.acceptOneOf('ASC', 'DESC') === 'DESC';
  const nullsFirst = parser.accept('NULLS') ? parser.expectOneOf('FIRST', 'LAST') === 'FIRST' : undefined;
  return { kind: 'order', operand, descending, nullsFirst, origin };
}

/** What follows OVER. */
export function readWindow(parser: Parser): WindowSyntax {
  if (!parser.sees('(')) return readReference(parser);
  return parser.inBrackets(() =>
    parser.seesName() && parser.peek(1).key === ')' ? readReference(parser) : readSpecification(parser),
  );
}

export function readWindowClause(parser: Parser, windows: NamedWindows): void {
  if (!parser.accept('WINDOW')) return;
  parser.list(() => {
    const { origin } = parser;
    const name = readName(parser, "a window's name").toLowerCase();
    if (windows.has(name)) throw errorAt('INVALID_SQL_SYNTAX', `The window \`${name}\` is defined twice.`, origin);
    parser.expect('AS');
    windows.set(name, readWindow(parser));
  });
}

/** Fills in each use of a named window. A definition that is itself a name goes first. */
export function resolveWindows(references: readonly WindowReference[], windows: NamedWindows): void {
  const defined = new Set(windows.values());
  const definitions = references.filter(({ window }) => defined.has(window));
  const unresolved = new Set(definitions.map(({ window }) => window));
  for (const { name, window, origin } of [...definitions, ...references]) {
    const definition = windows.get(name.toLowerCase());
    if (definition === undefined || unresolved.has(definition)) {
      const message = `No WINDOW clause defines \`${name}\`.${didYouMean(name, windows.keys())}`;
      throw errorAt('MISSING_WINDOW_SPECIFICATION', message, origin);
    }
    Object.assign(window, definition);
    unresolved.delete(window);
  }
}

function readReference(parser: Parser): WindowSyntax {
  const { origin } = parser;
  const window = { partitionBy: [], orderBy: [] };
  parser.windowReferences.push({ origin, name: readName(parser, 'a window'), window });
  return window;
}

function readSpecification(parser: Parser): WindowSyntax {
  const isPartitioned = ['PARTITION', 'DISTRIBUTE', 'CLUSTER'].some((word) => parser.accept(word, 'BY'));
  const partitionBy = isPartitioned ? parser.list(() => parser.expression()) : [];
  const isOrdered = parser.accept('ORDER', 'BY') || parser.accept('SORT', 'BY');
  const orderBy = isOrdered ? parser.list(() => readSortKey(parser)) : [];
  if (parser.sees('GROUPS')) throw parser.unsupported('GROUPS frames', 'Use ROWS or RANGE.');
  const word = parser.acceptOneOf('ROWS', 'RANGE');
  if (word === undefined) return { partitionBy, orderBy };
  const hasEnd = parser.accept('BETWEEN');
  const start = readBound(parser);
  if (hasEnd) parser.expect('AND');
  const end: FrameBoundSyntax = hasEnd ? readBound(parser) : { kind: 'currentRow' };
  if (parser.sees('EXCLUDE')) throw parser.unsupported('EXCLUDE in a window frame');
  return { partitionBy, orderBy, frame: { unit: word === 'ROWS' ? 'rows' : 'range', start, end } };
}

function readBound(parser: Parser): FrameBoundSyntax {
  if (parser.accept('CURRENT', 'ROW')) return { kind: 'currentRow' };
  const offset = parser.accept('UNBOUNDED') ? undefined : parser.value();
  const precedes = parser.expectOneOf('PRECEDING', 'FOLLOWING') === 'PRECEDING';
  if (offset === undefined) return { kind: precedes ? 'unboundedPreceding' : 'unboundedFollowing' };
  return { kind: precedes ? 'preceding' : 'following', offset };
}
