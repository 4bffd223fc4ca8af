import { daysFromMicros } from '../../columnar/calendar.js';
import { type ArrayType, type DataType, type Field, STRING, type StructType } from '../../columnar/data-type.js';
import type { Value } from '../../columnar/value.js';
import { converter } from '../cast/convert.js';
import { parseDate, parseInteger, parseLong, parseTimestamp } from '../cast/from-text.js';
import { entryFields } from '../collections/access.js';
import { compileTimeParser } from '../datetime/parse-time.js';
import { multiplyLongs } from '../operators/long-arithmetic.js';
import type { Scanner, TokenKind } from './scanner.js';

/** What differs between the languages, and what the call's options say. */
export interface ReadingRules {
  readonly scanner: Scanner;
  readonly dateFormat: string | undefined;
  readonly timestampFormat: string | undefined;
  /** Reads any value where text is wanted. */
  readAsText(): string;
  bytesOf(text: string): Uint8Array | undefined;
  /** Told of each value that is valid, but not of the type wanted. */
  onMisfit(): void;
}

/** Reads one whole value, of the kind that `peek` gave. `undefined` is one that does not fit the type. */
type Reader = (kind: TokenKind) => Value | undefined;

/** Reads straight into the type, so what is not asked for is never built. */
export function typedReader(type: DataType, rules: ReadingRules): Reader {
  const { scanner } = rules;
  const { text, number, boolean, list, object } = readersByKind(type, rules);
  return (kind) => {
    if (kind === 'null') return scanner.readNull();
    const read =
      kind === 'text'
        ? text
        : kind === 'number'
          ? number
          : kind === 'object'
            ? object
            : kind === 'list'
              ? list
              : boolean;
    const value = read === undefined ? void scanner.skip() : read();
    if (value === undefined) rules.onMisfit();
    return value;
  };
}

function readersByKind(type: DataType, rules: ReadingRules): Partial<Record<TokenKind, () => Value | undefined>> {
  const { scanner, readAsText, dateFormat, timestampFormat } = rules;
  switch (type.kind) {
    case 'string':
      return {
        text: () => scanner.readText(),
        number: readAsText,
        boolean: readAsText,
        list: readAsText,
        object: readAsText,
      };
    case 'boolean':
      return { boolean: () => scanner.readBoolean() };
    case 'int':
      return { number: () => parseInteger(scanner.readNumber()) ?? undefined };
    case 'long':
      return { number: () => parseLong(scanner.readNumber()) ?? undefined };
    case 'float':
    case 'double': {
      const round = type.kind === 'float' ? Math.fround : Number;
      return { number: () => round(Number(scanner.readNumber())), text: () => NOT_FINITE.get(scanner.readText()) };
    }
    case 'binary':
      return { text: () => rules.bytesOf(scanner.readText()) };
    case 'date': {
      const parse = dateFormat === undefined ? parseDate : dateParser(dateFormat);
      return { text: () => parse(scanner.readText()) ?? undefined };
    }
    case 'timestamp': {
      const parse = timestampFormat === undefined ? parseTimestamp : compileTimeParser(timestampFormat);
      return { text: () => parse(scanner.readText()) ?? undefined, number: () => fromSeconds(scanner.readNumber()) };
    }
    case 'array': {
      const entry = entryFields(type);
      return { list: listReader(type, rules), object: entry && mapReader(entry, rules) };
    }
    case 'struct':
      return { object: structReader(type, rules) };
    default:
      return {};
  }
}

const NOT_FINITE = new Map([
  ['NaN', NaN],
  ...['Infinity', '+Infinity', '+INF'].map((text) => [text, Infinity] as const),
  ...['-Infinity', '-INF'].map((text) => [text, -Infinity] as const),
]);

function dateParser(pattern: string): (text: string) => number | null {
  const parse = compileTimeParser(pattern);
  return (text) => {
    const micros = parse(text);
    return micros === null ? null : daysFromMicros(micros);
  };
}

function fromSeconds(digits: string): Value | undefined {
  const seconds = parseLong(digits);
  return seconds === null ? undefined : (multiplyLongs(seconds, 1e6) ?? undefined);
}

/** One element that does not fit spoils the list. */
function listReader({ element }: ArrayType, rules: ReadingRules): () => Value | undefined {
  const { scanner } = rules;
  const read = typedReader(element, rules);
  return () => {
    const elements: (Value | undefined)[] = [];
    for (scanner.open(); scanner.hasNext(); ) elements.push(read(scanner.peek()));
    return elements.includes(undefined) ? undefined : (elements as Value[]);
  };
}

function mapReader([key, value]: readonly Field[], rules: ReadingRules): () => Value | undefined {
  const { scanner } = rules;
  const convertKey = converter(
    STRING,
    key.type.kind === 'array' || key.type.kind === 'struct' ? STRING : key.type,
    'null',
  );
  const read = typedReader(value.type, rules);
  return () => {
    const entries: Value[] = [];
    let fits = convertKey !== undefined || key.type.kind === 'string';
    for (scanner.open(); scanner.hasNext(); ) {
      const name = scanner.readKey();
      const entry = [convertKey ? convertKey(name) : name, read(scanner.peek())];
      fits &&= entry[0] !== null && entry[1] !== undefined;
      entries.push(entry as Value[]);
    }
    return fits ? entries : undefined;
  };
}

/** A field that is missing or does not fit is null. Names match in their exact letter case. */
function structReader({ fields }: StructType, rules: ReadingRules): () => Value {
  const { scanner } = rules;
  const names = fields.map((field) => field.name);
  const positions = names.length > FEW_FIELDS ? new Map(names.map((name, at) => [name, at])) : undefined;
  const readers = fields.map((field) => typedReader(field.type, rules));
  const empty: Value[] = fields.map(() => null);
  return () => {
    const values = empty.slice();
    for (scanner.open(); scanner.hasNext(); ) {
      const name = scanner.readKey();
      const at = positions ? (positions.get(name) ?? -1) : names.indexOf(name);
      if (at < 0) scanner.skip();
      else values[at] = readers[at](scanner.peek()) ?? null;
    }
    return values;
  };
}

/** Up to here, comparing a fresh name with each beats hashing it. */
const FEW_FIELDS = 8;
