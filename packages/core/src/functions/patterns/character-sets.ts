// Java's sets of characters, as the insides of JavaScript classes under the flag `v`.

export type Folding = 'none' | 'ascii' | 'unicode';

const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const GRAPHIC = '[^\\p{White_Space}\\p{Cc}\\p{Cs}\\p{Cn}]';
/** No code point after this one has another case. */
const LAST_CASED = 0x1e943;

/** The ASCII meaning, then the one under `(?U)`. */
const NAMED: Readonly<Record<string, readonly [string, string]>> = {
  lower: ['a-z', '\\p{Lowercase}'],
  upper: ['A-Z', '\\p{Uppercase}'],
  ascii: ['\\x00-\\x7f', '\\x00-\\x7f'],
  alpha: ['a-zA-Z', '\\p{Alphabetic}'],
  digit: ['0-9', '\\p{Nd}'],
  alnum: ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}'],
  word: ['\\w', UNICODE_WORD],
  punct: ['\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e', '\\p{P}'],
  graph: ['\\x21-\\x7e', GRAPHIC],
  print: ['\\x20-\\x7e', `${GRAPHIC}\\p{Zs}`],
  blank: [' \\t', '\\p{Zs}\\t'],
  cntrl: ['\\x00-\\x1f\\x7f', '\\p{Cc}'],
  xdigit: ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}'],
  space: [' \\t-\\r', '\\p{White_Space}'],
};

const SHORTHANDS: Readonly<Record<string, readonly [string, string?]>> = {
  d: NAMED.digit,
  s: NAMED.space,
  w: NAMED.word,
  h: [' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000'],
  v: ['\\n-\\r\\x85\\u2028\\u2029'],
};

const OTHER_NAMES: Readonly<Record<string, string>> = {
  whitespace: '\\p{White_Space}',
  titlecase: '\\p{Lt}',
  hexdigit: '\\p{Nd}\\p{Hex_Digit}',
  javalowercase: '\\p{Lowercase}',
  javauppercase: '\\p{Uppercase}',
  javaletter: '\\p{L}',
  javadigit: '\\p{Nd}',
  javaletterordigit: '\\p{L}\\p{Nd}',
  incombiningdiacriticalmarks: '\\u0300-\\u036f',
  inbasiclatin: '\\x00-\\x7f',
};

/** Source that matches just this character, inside a class or outside. */
export function literalSource(character: string): string {
  return /^[a-z0-9]$/i.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** The characters from one to another, and their other cases. */
export function rangeSource(first: string, last: string, folding: Folding): string {
  let source = first === last ? literalSource(first) : `${literalSource(first)}-${literalSource(last)}`;
  if (folding === 'none') return source;
  const end = Math.min(last.codePointAt(0) as number, folding === 'ascii' ? 0x7f : LAST_CASED);
  for (let code = first.codePointAt(0) as number; code <= end; code++) {
    const character = String.fromCodePoint(code);
    const upper = character.toUpperCase();
    for (const other of new Set([upper, character.toLowerCase(), upper.toLowerCase()])) {
      if (other !== character && other.length === character.length) source += literalSource(other);
    }
  }
  return source;
}

/** For the letter of `\d`, `\W` and the like. */
export function shorthandSet(letter: string, isUnicode: boolean): string | undefined {
  const sets = SHORTHANDS[letter.toLowerCase()];
  return sets && `[${letter < 'a' ? '^' : ''}${(isUnicode && sets[1]) || sets[0]}]`;
}

/** For the name in `\p{…}`. */
export function propertySet(name: string, isUnicode: boolean, folding: Folding): string | undefined {
  const bare = name.replace(/^(Is|(script|sc|general_category|gc)=)/i, '');
  const key = bare.toLowerCase().replaceAll('_', '');
  const wantsUnicode = isUnicode || bare !== name;
  if (folding !== 'none' && /^(l[ult]|(java)?(lower|upper)case)$/.test(key)) return '\\p{LC}';
  const named = folding !== 'none' && (key === 'lower' || key === 'upper') ? [NAMED.alpha[0], '\\p{LC}'] : NAMED[key];
  if (Object.hasOwn(NAMED, key)) return named[wantsUnicode ? 1 : 0];
  if (Object.hasOwn(OTHER_NAMES, key)) return OTHER_NAMES[key];
  if (!/^\w+$/.test(bare)) return undefined;
  const titled = bare.toLowerCase().replace(/(^|_)[a-z]/g, (start) => start.toUpperCase());
  return [bare, titled, `Script=${titled}`].map((property) => `\\p{${property}}`).find(isKnownProperty);
}

export function wordBoundary(isBoundary: boolean, isUnicode: boolean): string {
  // Java 17 takes every letter for part of a word here, though not in `\w`.
  const word = `[${isUnicode ? UNICODE_WORD : '\\p{L}\\p{Nd}\\p{Mn}_'}]`;
  const [afterWord, afterOther] = isBoundary ? ['!', '='] : ['=', '!'];
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

function isKnownProperty(source: string): boolean {
  try {
    return new RegExp(source, 'u') instanceof RegExp;
  } catch {
    return false;
  }
}
