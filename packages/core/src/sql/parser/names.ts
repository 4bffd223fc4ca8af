import { errorAt } from '../../errors/origin.js';
import type { NameSyntax, Syntax } from '../../plan/syntax.js';
import type { Parser } from './parser.js';
import type { TableAlias } from './query-syntax.js';
import { keys } from './tokens.js';

// As in Spark, almost any keyword can be a name. What follows a word tells which it is.

/** Never an alias without AS. */
const NEVER_BARE_ALIAS = keys('FROM WHERE HAVING SELECT UNION INTERSECT EXCEPT ON USING JOIN');
const JOIN_WORDS = keys('ANTI CROSS FULL INNER LATERAL LEFT NATURAL RIGHT SEMI');
/** An alias only where the item plainly ends after it. */
const CLAUSE_WORDS = keys('LIMIT OFFSET WINDOW QUALIFY MINUS FOR FETCH PIVOT UNPIVOT TABLESAMPLE INTO');
const ENDS_ITEM = keys(', ) ; |> FROM WHERE ON USING JOIN');

export function readName(parser: Parser, what = 'a name'): string {
  if (!parser.seesName()) throw parser.expected(what);
  return parser.next().value;
}

export function readNameList(parser: Parser): string[] {
  return parser.inBrackets(() => parser.list(() => readName(parser, "a column's name")));
}

export function readColumnName(parser: Parser): NameSyntax {
  const { origin } = parser;
  const parts = [readName(parser, "a column's name")];
  while (parser.accept('.')) parts.push(readName(parser));
  return { kind: 'name', parts, origin };
}

/** `IDENTIFIER(text)`: a name given as a string or a parameter. The text is only ever read as a name. */
export function readIdentifierClause(parser: Parser): string[] | undefined {
  if (!parser.sees('IDENTIFIER', '(')) return undefined;
  const { origin } = parser;
  parser.next();
  const text = parser.inBrackets(() => parser.expression());
  if (text.kind !== 'literal' || typeof text.value !== 'string') {
    throw errorAt('NOT_A_CONSTANT_STRING', 'IDENTIFIER takes a string, or a parameter that holds one.', origin);
  }
  const parts = text.value.match(/`(?:[^`]|``)*`|[\p{L}\p{N}_]+/gu) ?? [];
  if (parts.length === 0 || parts.join('.') !== text.value) {
    throw errorAt('PARSE_SYNTAX_ERROR', `'${text.value}' is not a name. Put an unusual name in backquotes.`, origin);
  }
  return parts.map((part) => (part.startsWith('`') ? part.slice(1, -1).replaceAll('``', '`') : part));
}

/** Whether the next word is an alias without its AS, and not the start of a clause. */
export function seesBareAlias(parser: Parser): boolean {
  const { key } = parser.peek();
  const following = parser.peek(1);
  if (!parser.seesName() || NEVER_BARE_ALIAS.has(key) || following.key === 'BY') return false;
  if (!CLAUSE_WORDS.has(key) && !JOIN_WORDS.has(key)) return true;
  return following.kind === 'end' ? key !== 'LIMIT' : ENDS_ITEM.has(following.key);
}

export function readOptionalAlias(parser: Parser): string | undefined {
  return parser.accept('AS') || seesBareAlias(parser) ? readName(parser, 'an alias') : undefined;
}

/** An expression, with its alias if it has one. */
export function readItem(parser: Parser): Syntax {
  const operand = parser.expression();
  const { origin } = parser;
  if (parser.sees('AS', '(')) {
    parser.next();
    return { kind: 'alias', operand, names: readNameList(parser), origin };
  }
  const name = readOptionalAlias(parser);
  return name === undefined ? operand : { kind: 'alias', operand, names: [name], origin };
}

export function readTableAlias(parser: Parser): TableAlias | undefined {
  const { origin } = parser;
  const name = JOIN_WORDS.has(parser.peek().key) ? undefined : readOptionalAlias(parser);
  if (name === undefined) return undefined;
  return { origin, name, columns: parser.sees('(') ? readNameList(parser) : undefined };
}
