import { checkNesting } from '../../errors/limits.js';
import { errorAt, withOrigin } from '../../errors/origin.js';

export interface Token {
  /** A `word` is a keyword or a name; `quoted` is a name in backquotes. */
  readonly kind: 'word' | 'quoted' | 'string' | 'number' | 'symbol' | 'end';
  /** As written, but for a string or a quoted name: what it stands for. */
  readonly value: string;
  /** What the grammar matches: a word in upper case, or a symbol. Empty for anything else. */
  readonly key: string;
  readonly offset: number;
  readonly end: number;
  /** For `(`, the position of its `)` among the tokens. */
  partner?: number;
}

const SPACE = /\s+|--[^\r\n]*/y;
const NUMBER = /(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[lsydf])?(?![\p{L}\p{N}_])/iuy;
const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/uy;
const SYMBOL = /<=>|>>>|<<|>>|<=|>=|<>|!=|!<|!>|==|=>|->|::|\|\||\|>|./suy;
const COMMENT_MARK = /\/\*|\*\//g;
const ESCAPE = /\\(?:u([0-9a-fA-F]{4})|U(000[0-9a-fA-F]{5}|0010[0-9a-fA-F]{4})|([01][0-7]{2})|(.))|''|""/gs;
const ESCAPED = new Map(
  // `\%` and `\_` stay as they are, for LIKE.
  Object.entries({ 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a', '%': '\\%', _: '\\_' }),
);

/** The last token is always `end`. Comments are left out, and hints with them: the planner makes its own choices. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const open: Token[] = [];
  for (let offset = skipSpace(text, 0); offset < text.length; ) {
    const token = readToken(text, offset);
    if (token.key === '(') withOrigin({ text, offset }, () => checkNesting(open.push(token), 'The SQL'));
    const opening = token.key === ')' ? open.pop() : undefined;
    if (opening) opening.partner = tokens.length;
    tokens.push(token);
    offset = skipSpace(text, token.end);
  }
  tokens.push({ kind: 'end', value: '', key: '', offset: text.length, end: text.length });
  return tokens;
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

function skipSpace(text: string, from: number): number {
  let offset = from;
  for (;;) {
    const space = matchAt(SPACE, text, offset);
    if (space !== undefined) offset += space.length;
    else if (text.startsWith('/*', offset)) offset = endOfComment(text, offset);
    else return offset;
  }
}

/** Comments in brackets nest. */
function endOfComment(text: string, offset: number): number {
  let depth = 0;
  COMMENT_MARK.lastIndex = offset;
  for (let mark = COMMENT_MARK.exec(text); mark !== null; mark = COMMENT_MARK.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return COMMENT_MARK.lastIndex;
  }
  throw errorAt('UNCLOSED_BRACKETED_COMMENT', 'This comment is never closed. End it with */.', { text, offset });
}

function readToken(text: string, offset: number): Token {
  const first = text[offset];
  const isQuote = (character: string): boolean => character === "'" || character === '"';
  if (first === '`') {
    const end = endOfQuotes(text, offset, false, true);
    return { kind: 'quoted', value: text.slice(offset + 1, end - 1).replaceAll('``', '`'), key: '', offset, end };
  }
  if (isQuote(first)) {
    const end = endOfQuotes(text, offset, true, true);
    return { kind: 'string', value: readEscapes(text.slice(offset + 1, end - 1), first), key: '', offset, end };
  }
  if ((first === 'r' || first === 'R') && isQuote(text[offset + 1])) {
    const end = endOfQuotes(text, offset + 1, false, false);
    return { kind: 'string', value: text.slice(offset + 2, end - 1), key: '', offset, end };
  }
  const number = matchAt(NUMBER, text, offset);
  if (number !== undefined) return { kind: 'number', value: number, key: '', offset, end: offset + number.length };
  const word = matchAt(WORD, text, offset);
  const value = word ?? (matchAt(SYMBOL, text, offset) as string);
  return { kind: word ? 'word' : 'symbol', value, key: value.toUpperCase(), offset, end: offset + value.length };
}

function endOfQuotes(text: string, offset: number, backslashEscapes: boolean, doublingEscapes: boolean): number {
  const quote = text[offset];
  for (let at = offset + 1; at < text.length; at++) {
    const isDoubled = doublingEscapes && text[at] === quote && text[at + 1] === quote;
    if (isDoubled || (backslashEscapes && text[at] === '\\')) at++;
    else if (text[at] === quote) return at + 1;
  }
  throw errorAt('PARSE_SYNTAX_ERROR', `Syntax error: this ${quote} is never closed.`, { text, offset });
}

function readEscapes(body: string, quote: string): string {
  return body.replace(ESCAPE, (whole, short?: string, long?: string, octal?: string, single?: string) => {
    if (single !== undefined) return ESCAPED.get(single) ?? single;
    if (octal !== undefined) return String.fromCharCode(Number.parseInt(octal, 8));
    const hex = short ?? long;
    if (hex !== undefined) return String.fromCodePoint(Number.parseInt(hex, 16));
    return whole[0] === quote ? quote : whole;
  });
}
