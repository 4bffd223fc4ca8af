import { withOrigin } from '../../errors/origin.js';
import type { Syntax } from '../../plan/syntax.js';
import type { Parser } from './parser.js';
import type { SubquerySyntax } from './query-syntax.js';
import { keys } from './tokens.js';

const STARTS_QUERY = keys('SELECT WITH VALUES TABLE FROM');
/** After one of those words, these show that it is a column's name. */
const FOLLOWS_NAME = keys(', ) . [ :: = == != <> < <= > >= <=> / % || IS IN LIKE BETWEEN AND OR AS');
const CONTINUES_QUERY = keys(') UNION INTERSECT EXCEPT MINUS ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET');

/** Whether the brackets that open `ahead` tokens from here hold a query: `((SELECT 1) + 1)` does not. */
export function seesBracketedQuery(parser: Parser, ahead = 0): boolean {
  if (parser.peek(ahead).key !== '(') return false;
  const { key } = parser.peek(ahead + 1);
  if (key !== '(') return STARTS_QUERY.has(key) && !FOLLOWS_NAME.has(parser.peek(ahead + 2).key);
  return CONTINUES_QUERY.has(parser.peek(parser.pastBrackets(ahead + 1)).key) && seesBracketedQuery(parser, ahead + 1);
}

export function readSubquery(parser: Parser, form: SubquerySyntax['form'], operands: readonly Syntax[] = []): Syntax {
  const { origin } = parser;
  const query = parser.inBrackets(() => parser.query());
  const text = parser.text.slice(origin.offset, parser.peek(-1).end);
  return withOrigin(origin, () => parser.surroundings.subquery({ origin, form, operands, query, text }));
}
