import { type DataType, isNested, STRING } from '../../columnar/data-type.js';
import { formatType, parseType } from '../../columnar/type-name.js';
import type { Value } from '../../columnar/value.js';
import { entryFields } from '../collections/access.js';
import type { ResolvedCall, TypeRule } from '../definition.js';
import { fail, quoted } from '../failures.js';
import { checkArity, constantText, parameter, typesOf } from '../type-rules.js';
import { JsonScanner } from './json-scanner.js';
import { copyJson } from './json-text.js';
import { choiceOf, type Options, readOptions } from './options.js';
import { PythonScanner } from './python-scanner.js';
import { END, MALFORMED, type TokenKind, unlessMalformed } from './scanner.js';
import { type ReadingRules, typedReader } from './typed-reader.js';

const OPTIONS = ['mode', 'dateFormat', 'timestampFormat'];

type Parse = (text: string) => Value;

const failsFast = (options: Options): boolean => choiceOf(options, 'mode', ['permissive', 'failfast']) === 'failfast';

export const parsesByType: TypeRule = (args, name) => {
  checkArity(name, args, 2, 3);
  const returns = parseType(constantText(name, args, 1));
  if (name === 'from_json' && !isNested(returns)) {
    fail(
      'DATATYPE_MISMATCH',
      `The type of \`${name}\` must be a struct, an array or a map, not ${formatType(returns)}.`,
    );
  }
  failsFast(readOptions(name, args[2], OPTIONS));
  return { parameters: [parameter(name, args, 0, STRING), ...typesOf(args.slice(1))], returns };
};

type Language = Pick<ReadingRules, 'scanner' | 'readAsText' | 'bytesOf'>;

/** `readTop` reads the outermost value. `fallback` stands for text that is malformed, or does not fit at all. */
function parser(
  { name, args, returns }: ResolvedCall,
  language: Language,
  fallback: Value,
  readTop: (rules: ReadingRules) => (kind: TokenKind) => Value | undefined,
): Parse {
  const { scanner } = language;
  const options = readOptions(name, args[2], OPTIONS);
  const isStrict = failsFast(options);
  const onMisfit = (): void => {
    if (isStrict) throw MALFORMED;
  };
  const read = readTop({
    ...language,
    dateFormat: options.dateFormat,
    timestampFormat: options.timestampFormat,
    onMisfit,
  });
  return (text) => {
    const value = unlessMalformed(() => {
      const kind = scanner.start(text);
      return kind === null ? null : read(kind);
    });
    if (value !== undefined) return value;
    if (!isStrict) return fallback;
    return fail(
      'MALFORMED_RECORD_IN_PARSING',
      `\`${name}\` cannot read ${quoted(text)} as ${formatType(returns)}, near character ${scanner.at + 1}. Leave out the mode FAILFAST to get null instead.`,
    );
  };
}

/** As in Spark, a bad text gives a struct of nulls, and whatever follows the value is ignored. */
export function jsonParser(call: ResolvedCall): Parse {
  const { returns } = call;
  const scanner = new JsonScanner();
  const bytesOf = (text: string) =>
    /^[A-Za-z\d+/]*={0,2}$/.test(text) ? new Uint8Array(Buffer.from(text, 'base64')) : undefined;
  const fallback = returns.kind === 'struct' ? returns.fields.map(() => null) : null;
  return parser(call, { scanner, bytesOf, readAsText: () => copyJson(scanner) }, fallback, (rules) => {
    const read = typedReader(returns, rules);
    const readLone = isListOfRows(returns) ? typedReader(returns.element, rules) : undefined;
    return (kind) => (kind === 'object' && readLone ? [readLone(kind) ?? null] : (read(kind) ?? undefined));
  });
}

export function pythonParser(call: ResolvedCall): Parse {
  const scanner = new PythonScanner();
  const bytesOf = (text: string) =>
    /[\u0100-\uffff]/.test(text) ? undefined : new Uint8Array(Buffer.from(text, 'latin1'));
  const readAsText = (): string => {
    const start = scanner.at;
    scanner.skip();
    return scanner.text.slice(start, scanner.at);
  };
  return parser(call, { scanner, bytesOf, readAsText }, null, (rules) => {
    const read = typedReader(call.returns, rules);
    return (kind) => {
      const value = read(kind);
      return scanner.nextCode() === END ? value : undefined;
    };
  });
}

/** One object may stand for a list of them, but not where it would be a map. */
function isListOfRows(type: DataType): type is DataType & { kind: 'array' } {
  return type.kind === 'array' && type.element.kind === 'struct' && entryFields(type) === undefined;
}
