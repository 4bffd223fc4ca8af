import { formatDate, microsFromDays } from '../../columnar/calendar.js';
import type { DataType } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import { bytesOf } from '../../columnar/memory.js';
import type { Value } from '../../columnar/value.js';
import { formatDouble, textFormatter } from '../cast/to-text.js';
import { entryFields, type List } from '../collections/access.js';
import { compileTimeFormat } from '../datetime/format-time.js';
import type { JsonScanner } from './json-scanner.js';

export interface JsonStyle {
  readonly ignoreNullFields: boolean;
  readonly dateFormat: string | undefined;
  readonly timestampFormat: string | undefined;
}

type Writer = (value: Value) => string;

/** Spark writes the hex digits of an escape in capitals. */
function quote(text: string): string {
  const json = JSON.stringify(text);
  if (!json.includes('\\u')) return json;
  return json.replace(/\\(?:u(....)|.)/g, (written, digits?: string) =>
    digits ? `\\u${digits.toUpperCase()}` : written,
  );
}

export function jsonWriter(type: DataType, style: JsonStyle): Writer {
  const write = presentWriter(type, style);
  return (value) => (value === null ? 'null' : write(value as never));
}

function presentWriter(type: DataType, style: JsonStyle): (value: never) => string {
  const format = textFormatter(type);
  switch (type.kind) {
    case 'string':
      return quote;
    case 'float':
    case 'double':
      return (value: number) => (Number.isFinite(value) ? format(value) : `"${value}"`);
    case 'binary':
      return (bytes: Uint8Array) => `"${bytesOf(bytes).toString('base64')}"`;
    case 'date': {
      const byPattern = style.dateFormat === undefined ? undefined : compileTimeFormat(style.dateFormat);
      return (days: number) => quote(byPattern ? byPattern(microsFromDays(days)) : formatDate(days));
    }
    case 'timestamp': {
      const byPattern = compileTimeFormat(style.timestampFormat ?? "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
      return (micros: Long) => quote(byPattern(micros));
    }
    case 'array': {
      const write = jsonWriter(type.element, style);
      const writeList = (list: List): string => `[${list.map(write).join()}]`;
      const entry = entryFields(type);
      if (entry === undefined) return writeList;
      const [formatKey, writeValue] = [textFormatter(entry[0].type), jsonWriter(entry[1].type, style)];
      return (entries: readonly List[]) =>
        entries.some((each) => each === null || each[0] === null)
          ? writeList(entries)
          : `{${entries.map(([key, value]) => `${quote(formatKey(key))}:${writeValue(value)}`).join()}}`;
    }
    case 'struct': {
      const members = type.fields.map((field) => ({
        key: `${quote(field.name)}:`,
        write: jsonWriter(field.type, style),
      }));
      return (values: List) => {
        let text = '';
        for (const [at, { key, write }] of members.entries()) {
          if (values[at] !== null || !style.ignoreNullFields)
            text += (text === '' ? key : `,${key}`) + write(values[at]);
        }
        return `{${text}}`;
      };
    }
    default:
      return format;
  }
}

/** The next value, written again without space. */
export function copyJson(scanner: JsonScanner): string {
  const kind = scanner.peek();
  if (kind === 'text') return quote(scanner.readText());
  if (kind === 'boolean') return String(scanner.readBoolean());
  if (kind === 'null') return String(scanner.readNull());
  if (kind === 'number') {
    const digits = scanner.readNumber();
    return /^-?\d+$/.test(digits) ? digits : formatDouble(Number(digits));
  }
  const members = [];
  for (scanner.open(); scanner.hasNext(); ) {
    members.push((kind === 'object' ? `${quote(scanner.readKey())}:` : '') + copyJson(scanner));
  }
  return kind === 'object' ? `{${members.join()}}` : `[${members.join()}]`;
}
