import { arrayOf, BOOLEAN, INT, STRING } from '../../columnar/data-type.js';
import type { Value } from '../../columnar/value.js';
import type { FunctionFamily, Kernel, ScalarFunction } from '../definition.js';
import { fail } from '../failures.js';
import { type Compute, prepared, remembering } from '../kernels.js';
import { scalar, withDefaults } from '../scalar.js';
import { positionOf, unitsIn } from '../text/code-points.js';
import { takes } from '../type-rules.js';
import { compileJavaRegex, type JavaRegex } from './java-regex.js';
import { compileLike } from './like.js';
import { allMatches, compileSplitter, failReplacement, firstMatch, groupOf, translateReplacement } from './matching.js';

function like(name: string, summary: string, fold: (text: string) => string): ScalarFunction {
  const prepare = (): Compute => {
    const matcherFor = remembering((escapeCharacter) => {
      if (escapeCharacter.length !== 1) fail('INVALID_ESCAPE_CHAR', `The escape of \`${name}\` must be one character.`);
      return remembering((pattern) => compileLike(fold(pattern), escapeCharacter));
    });
    return (text: string, pattern: string, escapeCharacter = '\\') => matcherFor(escapeCharacter)(pattern)(fold(text));
  };
  return scalar(
    `${name}(text, pattern[, escape])`,
    summary,
    takes([STRING, STRING, STRING], BOOLEAN, 2),
    prepared(prepare),
    {
      display([text, pattern, escapeCharacter]) {
        if (name === 'ilike') return `ilike(${text}, ${pattern})`;
        return `${text} LIKE ${pattern}${escapeCharacter === undefined ? '' : ` ESCAPE '${escapeCharacter}'`}`;
      },
    },
  );
}

/** A function of a text and then a regular expression. */
const withRegex: typeof scalar = (usage, summary, resolve, kernel, options) =>
  scalar(usage, summary, resolve, kernel, { ...options, regexPositions: [1] });

function matching(compute: (pattern: JavaRegex, text: string, group: number) => Value): Kernel {
  return prepared(() => {
    const compile = remembering(compileJavaRegex);
    return (text: string, pattern: string, group = 1) => compute(compile(pattern), text, group);
  });
}

function matcher(name: string, summary: string): ScalarFunction {
  const kernel = matching(({ regex }, text) => {
    regex.lastIndex = 0;
    return regex.test(text);
  });
  return withRegex(`${name}(text, regex)`, summary, takes([STRING, STRING], BOOLEAN), kernel, {
    display: (args) => `${name.toUpperCase()}(${args.join(', ')})`,
  });
}

function replacer(): Compute {
  const compile = remembering((source) => {
    const pattern = compileJavaRegex(source);
    return { pattern, translate: remembering((replacement) => translateReplacement(pattern, replacement)) };
  });
  return (text: string, source: string, replacement: string, position = 1) => {
    if (position < 1) fail('DATATYPE_MISMATCH', `The position of \`regexp_replace\` starts at 1, but is ${position}.`);
    const { pattern, translate } = compile(source);
    const translated = translate(replacement);
    const start = position === 1 ? 0 : unitsIn(text, position - 1);
    if (position > 1 && start === text.length) return text;
    const rest = text.slice(start);
    if (translated === null) return firstMatch(pattern, rest) === null ? text : failReplacement(replacement);
    return text.slice(0, start) + rest.replace(pattern.regex, translated);
  };
}

export const patterns: FunctionFamily = {
  title: 'Patterns and regular expressions',
  functions: [
    like('like', 'Whether the whole text fits a pattern, where `%` is any text and `_` any character.', (text) => text),
    like('ilike', 'As `like`, in any letter case.', (text) => text.toLowerCase()),
    matcher('rlike', "Whether a regular expression, in Java's syntax, matches anywhere in the text."),
    matcher('regexp', 'The same as `rlike`.'),
    matcher('regexp_like', 'The same as `rlike`.'),
    withRegex(
      'regexp_extract(text, regex[, group])',
      'A group of the first match, by default group 1; empty if nothing matches.',
      takes([STRING, STRING, INT], STRING, 2),
      matching((pattern, text, group) => {
        const match = firstMatch(pattern, text);
        return match === null ? '' : groupOf('regexp_extract', pattern, match, group);
      }),
      withDefaults('regexp_extract', undefined, undefined, '1'),
    ),
    withRegex(
      'regexp_extract_all(text, regex[, group])',
      'A group of every match, by default group 1.',
      takes([STRING, STRING, INT], arrayOf(STRING), 2),
      matching((pattern, text, group) =>
        allMatches(pattern, text).map((match) => groupOf('regexp_extract_all', pattern, match, group)),
      ),
      withDefaults('regexp_extract_all', undefined, undefined, '1'),
    ),
    withRegex(
      'regexp_replace(text, regex, replacement[, position])',
      'Replaces every match from a position on. In the replacement, `$1` stands for group 1.',
      takes([STRING, STRING, STRING, INT], STRING, 3),
      prepared(replacer),
      withDefaults('regexp_replace', undefined, undefined, undefined, '1'),
    ),
    withRegex(
      'regexp_count(text, regex)',
      'The number of matches.',
      takes([STRING, STRING], INT),
      matching((pattern, text) => allMatches(pattern, text).length),
    ),
    withRegex(
      'regexp_substr(text, regex)',
      'The first match, or null.',
      takes([STRING, STRING], STRING),
      matching((pattern, text) => firstMatch(pattern, text)?.[0] || null),
    ),
    withRegex(
      'regexp_instr(text, regex)',
      'Where the first match starts, from 1; 0 if nothing matches.',
      takes([STRING, STRING, INT], INT, 2),
      matching((pattern, text) => positionOf(text, firstMatch(pattern, text)?.index ?? -1)),
      withDefaults('regexp_instr', undefined, undefined, '0'),
    ),
    withRegex(
      'split(text, regex[, limit])',
      'The parts between matches. With a positive limit, the last of so many parts holds the rest.',
      takes([STRING, STRING, INT], arrayOf(STRING), 2),
      prepared(() => {
        const compile = remembering(compileSplitter);
        return (text: string, regex: string, limit = -1) => compile(regex)(text, limit);
      }),
      withDefaults('split', undefined, undefined, '-1'),
    ),
  ],
};
