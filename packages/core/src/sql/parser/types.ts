import type { DataType } from '../../columnar/data-type.js';
import { parseType } from '../../columnar/type-name.js';
import { withOrigin } from '../../errors/origin.js';
import type { Parser } from './parser.js';
import { keys } from './tokens.js';

const CONTAINERS = keys('ARRAY STRUCT MAP');

/** Finds where a type ends, and leaves its meaning to `parseType`. */
export function readType(parser: Parser): DataType {
  const { origin } = parser;
  if (!parser.seesName()) throw parser.expected('a type');
  const isContainer = CONTAINERS.has(parser.peek().key);
  const words = [parser.spelling(parser.next())];
  if (isContainer) {
    let depth = 0;
    do {
      const token = parser.next();
      if (token.kind === 'end') throw parser.expected("'>'");
      for (const character of token.key) depth += Number(character === '<') - Number(character === '>');
      words.push(parser.spelling(token));
    } while (depth > 0);
  } else if (parser.sees('(')) {
    for (let left = parser.pastBrackets(0); left > 0; left--) words.push(parser.spelling(parser.next()));
  }
  return withOrigin(origin, () => parseType(words.join(' ')));
}
