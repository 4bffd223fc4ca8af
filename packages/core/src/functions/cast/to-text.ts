import { formatDate, formatTimestamp } from '../../columnar/calendar.js';
import type { DataType } from '../../columnar/data-type.js';
import { bytesOf } from '../../columnar/memory.js';
import type { Value } from '../../columnar/value.js';
import { formatInterval, intervalKind } from '../datetime/interval-type.js';
import { roundDouble } from '../math/rounding.js';

type Formatter = (value: Value) => string;

/** Formats values of a type, other than null, as Spark's cast to string does. */
export function textFormatter(type: DataType): Formatter {
  switch (type.kind) {
    case 'double':
      return formatDouble as Formatter;
    case 'float':
      return formatFloat as Formatter;
    case 'date':
      return formatDate as Formatter;
    case 'timestamp':
      return formatTimestamp as Formatter;
    case 'binary':
      return (bytes) => bytesOf(bytes as Uint8Array).toString();
    case 'array': {
      const format = memberFormatter(type.element);
      return (elements) => `[${(elements as Value[]).map(format).join(', ')}]`;
    }
    case 'struct': {
      const kind = intervalKind(type);
      if (kind) return (interval) => formatInterval(kind, interval);
      const formats = type.fields.map((field) => memberFormatter(field.type));
      return (fields) => `{${(fields as Value[]).map((field, at) => formats[at](field)).join(', ')}}`;
    }
    default:
      return String;
  }
}

function memberFormatter(type: DataType): Formatter {
  const format = textFormatter(type);
  return (value) => (value === null ? 'null' : format(value));
}

/** As Java writes it: `1.0`, `0.001`, `1.0E7`. */
export function formatDouble(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (size === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return String(value);
  const [digits, exponent] = value.toExponential(size === Number.MIN_VALUE ? 1 : undefined).split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}E${Number(exponent)}`;
}

function formatFloat(value: number): string {
  return formatDouble(shortestDecimal(value));
}

/** The double with the fewest digits that rounds to this float: 0.1 for 0.10000000149011612. */
export function shortestDecimal(float: number): number {
  if (float === 0 || !Number.isFinite(float)) return float;
  const exponent = Math.floor(Math.log10(Math.abs(float)));
  for (let digits = Math.abs(float) < 2 ** -126 ? 2 : 6; ; digits++) {
    const decimal = roundDouble(float, digits - 1 - exponent, 'half-even');
    if (Math.fround(decimal) === float || digits === 9) return decimal;
  }
}
