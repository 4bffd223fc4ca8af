import { fail, quoted } from '../failures.js';

/** A run of one of Spark's pattern letters. */
export interface PatternField {
  readonly letter: string;
  readonly count: number;
}

/** A field, text that stands for itself, or an edge of an optional section. */
export type PatternToken = PatternField | { readonly text: string } | '[' | ']';

const MOST_REPEATS: Readonly<Record<string, number>> = {
  ...{ G: 4, y: 6, D: 3, M: 4, L: 4, d: 2, Q: 4, q: 4, E: 4, F: 1 },
  ...{ a: 1, h: 2, K: 2, k: 2, H: 2, m: 2, s: 2, S: 9 },
  ...{ V: 2, z: 4, O: 4, X: 5, x: 5, Z: 5 },
};

/** These meant something else before Spark 3, so Spark refuses them. */
export function refuseLetters(pattern: string, letters: string, advice: string): never {
  return fail(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION',
    `The pattern ${quoted(pattern)} may not hold ${letters}. ${advice}`,
  );
}

export function tokenizePattern(pattern: string): PatternToken[] {
  let depth = 0;
  const invalid = (reason: string): never =>
    fail('INVALID_DATETIME_PATTERN', `The pattern ${quoted(pattern)} has ${reason}. Put plain text in single quotes.`);
  const tokens = Array.from(
    pattern.matchAll(/'((?:[^']|'')*)'|([a-zA-Z])\2*|./gsu),
    ([token, text, letter]): PatternToken => {
      if (text !== undefined) return { text: text === '' ? "'" : text.replaceAll("''", "'") };
      if (token === '[' || token === ']') {
        depth += token === '[' ? 1 : -1;
        return depth < 0 ? invalid('a ] that closes nothing') : token;
      }
      if (letter === undefined) return "'{}#".includes(token) ? invalid(`a stray ${token}`) : { text: token };
      if ('YwWuec'.includes(letter)) {
        refuseLetters(pattern, token, 'Write yyyy for the year and E for the weekday; for weeks, use `extract`.');
      }
      if (!(letter in MOST_REPEATS) || /^(V|OOO?)$/.test(token)) invalid(`the unknown letters ${token}`);
      if (token.length > MOST_REPEATS[letter])
        refuseLetters(pattern, token, `Repeat ${letter} at most ${MOST_REPEATS[letter]} times.`);
      return { letter, count: token.length };
    },
  );
  return [...tokens, ...new Array<PatternToken>(depth).fill(']')];
}

export function isField(token: PatternToken): token is PatternField {
  return typeof token === 'object' && 'letter' in token;
}
