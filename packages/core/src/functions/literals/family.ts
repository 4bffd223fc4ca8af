import { arrayOf, INT, isNested, STRING } from '../../columnar/data-type.js';
import type { Value } from '../../columnar/value.js';
import type { Argument, FunctionFamily, Kernel } from '../definition.js';
import { prepared, remembering } from '../kernels.js';
import { type ScalarOptions, scalar } from '../scalar.js';
import { checkArity, takes, typesOf, wrongArgumentType } from '../type-rules.js';
import { findJson, parseJsonPath } from './json-path.js';
import { JsonScanner } from './json-scanner.js';
import { type JsonStyle, jsonWriter } from './json-text.js';
import { choiceOf, readOptions } from './options.js';
import { jsonParser, parsesByType, pythonParser } from './parse-literal.js';
import { unlessMalformed } from './scanner.js';

function styleOf(args: readonly Argument[]): JsonStyle {
  const options = readOptions('to_json', args[1], ['ignoreNullFields', 'dateFormat', 'timestampFormat']);
  const ignoreNullFields = choiceOf(options, 'ignoreNullFields', ['true', 'false']) === 'true';
  return { ignoreNullFields, dateFormat: options.dateFormat, timestampFormat: options.timestampFormat };
}

/** Null unless the text is one of this kind. `finish` is given each member's name, or null in a list. */
function members(kind: 'list' | 'object', finish: (names: (string | null)[]) => Value): Kernel {
  return prepared(() => {
    const scanner = new JsonScanner();
    const read = (text: string): Value => {
      if (scanner.start(text) !== kind) return null;
      const names = [];
      for (scanner.open(); scanner.hasNext(); scanner.skip()) names.push(kind === 'object' ? scanner.readKey() : null);
      return finish(names);
    };
    return (text: string) => unlessMalformed(() => read(text)) ?? null;
  });
}

const firstArgumentOnly = (name: string): ScalarOptions => ({ display: ([first]) => `${name}(${first})` });

export const literals: FunctionFamily = {
  title: 'JSON and Python literals',
  functions: [
    scalar(
      'from_json(text, type[, options])',
      "Parses JSON by a type such as `'a INT, b ARRAY<STRING>'`. What does not fit is null, or an error with `map('mode', 'FAILFAST')`. The other options are `dateFormat` and `timestampFormat`.",
      parsesByType,
      prepared(jsonParser),
      firstArgumentOnly('from_json'),
    ),
    scalar(
      'from_python(text, type[, options])',
      "As `from_json`, for Python's literals: `[{'id': 16, 'adult': False}]`. Nothing is run. Tuples and sets are arrays, and malformed text is null.",
      parsesByType,
      prepared(pythonParser),
      firstArgumentOnly('from_python'),
    ),
    scalar(
      'to_json(value[, options])',
      'A struct, an array or a map as JSON. The options are `ignoreNullFields`, `dateFormat` and `timestampFormat`.',
      (args, name) => {
        checkArity(name, args, 1, 2);
        if (!isNested(args[0].type)) throw wrongArgumentType(name, 0, 'a struct or an array', args[0].type);
        styleOf(args);
        return { parameters: typesOf(args), returns: STRING };
      },
      prepared(({ args }) => jsonWriter(args[0].type, styleOf(args))),
      firstArgumentOnly('to_json'),
    ),
    scalar(
      'get_json_object(text, path)',
      "The part of some JSON at a path such as `'$.crew[0].name'`, as text; null if there is none.",
      takes([STRING, STRING], STRING),
      prepared(() => {
        const scanner = new JsonScanner();
        const parsePath = remembering(parseJsonPath);
        return (text: string, path: string) => {
          const steps = parsePath(path);
          return steps && (unlessMalformed(() => scanner.start(text) && findJson(scanner, steps)) ?? null);
        };
      }),
    ),
    scalar(
      'json_array_length(text)',
      'The length of a JSON array.',
      takes([STRING], INT),
      members('list', (all) => all.length),
    ),
    scalar(
      'json_object_keys(text)',
      'The keys of a JSON object.',
      takes([STRING], arrayOf(STRING)),
      members('object', (names) => names),
    ),
  ],
};
