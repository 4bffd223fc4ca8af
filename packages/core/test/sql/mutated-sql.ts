import { chooser } from './random.js';

const TOKEN = /'(?:[^'\\]|\\.)*'|`[^`]*`|[\w.]+|<=>|->|::|\|\||[<>!=]=|\S/gu;
const ODDITIES = [
  '\0',
  '\ud800',
  '"',
  "'",
  '`',
  '\\',
  '/*',
  '--',
  '1e999',
  '9'.repeat(30),
  '?',
  ':a',
  '__proto__',
  'NULL',
  '()',
  '*',
];

/** Makes texts that are nearly SQL, by cutting and splicing real queries. Many are still valid. */
export function mutator(queries) {
  const corpus = queries.map((query) => query.match(TOKEN));
  const vocabulary = [...new Set(corpus.flat())];

  return (seed) => {
    const { below, pick, chance } = chooser(seed);
    const tokens = [...pick(corpus)];
    const stretchOf = (source) => {
      const start = below(source.length);
      return source.slice(start, start + 1 + below(6));
    };
    // What stands in some brackets, which often fits in place of a name.
    const bracketed = (source) => {
      const start = source.indexOf('(', below(source.length));
      for (let end = start, depth = 0; start >= 0 && end < source.length; end++) {
        depth += Number(source[end] === '(') - Number(source[end] === ')');
        if (depth === 0) return source.slice(chance(0.5) ? start : start - 1, end + 1);
      }
      return ['(', ...source, ')'];
    };
    do {
      const at = below(tokens.length + 1);
      const [removed, added] = pick([
        () => [1 + below(3), []],
        () => [below(2), [pick(vocabulary)]],
        () => [below(2), [pick(ODDITIES)]],
        () => [1, [pick(tokens) ?? '']],
        () => [1, bracketed(pick(corpus))],
        () => [1, bracketed(tokens)],
        () => [below(4), stretchOf(pick(corpus))],
        () => [
          0,
          Array(chance(0.1) ? 300 : 2)
            .fill(stretchOf(tokens))
            .flat(),
        ],
      ])();
      tokens.splice(at, removed, ...added);
    } while (chance(0.3));
    return tokens.join(' ');
  };
}
