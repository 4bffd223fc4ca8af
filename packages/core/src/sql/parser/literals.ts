import {
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  NULL,
  STRING,
  TIMESTAMP,
} from '../../columnar/data-type.js';
import { fitsLong, toLong } from '../../columnar/long.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { errorAt, type Origin, withOrigin } from '../../errors/origin.js';
import { castTo } from '../../plan/analyzer/calls.js';
import { evaluateConstant } from '../../plan/emit-expression.js';
import { type Literal, literal } from '../../plan/expression.js';
import type { Syntax } from '../../plan/syntax.js';
import { readInterval, seesInterval } from './intervals.js';
import type { Parser } from './parser.js';

const CONSTANTS = new Map([
  ['NULL', literal(NULL, null)],
  ['TRUE', literal(BOOLEAN, true)],
  ['FALSE', literal(BOOLEAN, false)],
]);
const TYPED = new Map([
  ['DATE', DATE],
  ['TIMESTAMP', TIMESTAMP],
  ['TIMESTAMP_LTZ', TIMESTAMP],
  ['TIMESTAMP_NTZ', TIMESTAMP],
]);
const INTEGER_BITS: Readonly<Record<string, bigint>> = { Y: 8n, S: 16n, L: 64n };

/** A literal or a parameter, if one comes next. */
export function readLiteral(parser: Parser): Syntax | undefined {
  const { origin } = parser;
  if (seesInterval(parser)) return readInterval(parser);
  const value = readParameter(parser) ?? readConstant(parser, origin);
  return value && { ...value, origin };
}

function readConstant(parser: Parser, origin: Origin): Literal | undefined {
  const { kind, key } = parser.peek();
  // The sign belongs to the number, or the least int would be a long.
  const sign = key === '-' && parser.peek(1).kind === 'number' ? parser.next().value : '';
  if (sign || kind === 'number') return numberLiteral(sign + parser.next().value, origin);
  if (kind === 'string') return literal(STRING, readText(parser));
  const constant = CONSTANTS.get(key);
  if (constant && parser.accept(key)) return constant;
  if (parser.peek(1).kind !== 'string') return undefined;
  const type = TYPED.get(key);
  if (type && parser.accept(key)) return typedLiteral(type, readText(parser), origin);
  if (parser.sees('TIME')) throw parser.unsupported('the TIME type');
  return parser.accept('X') ? binaryLiteral(readText(parser), origin) : undefined;
}

/** Strings side by side are one string. */
function readText(parser: Parser): string {
  let text = '';
  while (parser.peek().kind === 'string') text += parser.next().value;
  return text;
}

function readParameter(parser: Parser): Syntax | undefined {
  const { origin, parametersRead: read } = parser;
  const isNamed = parser.sees(':') && parser.seesName(1);
  if (!isNamed && !parser.sees('?')) return undefined;
  parser.next();
  if (isNamed) read.named++;
  const key = isNamed ? parser.next().value : read.positional++;
  if (read.named > 0 && read.positional > 0) {
    throw errorAt('INVALID_QUERY_MIXED_QUERY_PARAMETERS', 'Use either :name or ? parameters, but not both.', origin);
  }
  return withOrigin(origin, () => parser.surroundings.parameter(key));
}

function numberLiteral(written: string, origin: Origin): Literal {
  const suffix = /[A-Z]*$/.exec(written.slice(-2).toUpperCase())?.[0] ?? '';
  const digits = written.slice(0, written.length - suffix.length);
  const isWhole = /^-?\d+$/.test(digits);
  const outOfRange = (): MillraceError =>
    errorAt('INVALID_NUMERIC_LITERAL_RANGE', `The number ${written.slice(0, 40)} does not fit its type.`, origin);
  const bits = INTEGER_BITS[suffix];
  if (bits !== undefined && !isWhole) {
    throw errorAt('PARSE_SYNTAX_ERROR', `Syntax error: only a whole number can end in ${suffix}.`, origin);
  }
  const approximate = suffix === 'F' ? Math.fround(Number(digits)) : Number(digits);
  if (!Number.isFinite(approximate)) throw outOfRange();
  if (bits !== undefined || (isWhole && suffix === '')) {
    const whole = BigInt(digits);
    if (bits !== undefined && BigInt.asIntN(Number(bits), whole) !== whole) throw outOfRange();
    if (suffix !== 'L' && BigInt.asIntN(32, whole) === whole) return literal(INT, Number(whole));
    if (fitsLong(whole)) return literal(LONG, toLong(whole));
  }
  // Spark reads -0.0 as a decimal, which has no negative zero.
  const isDecimal = suffix === 'BD' || (suffix === '' && !/e/i.test(digits));
  return literal(suffix === 'F' ? FLOAT : DOUBLE, isDecimal ? approximate + 0 : approximate);
}

function typedLiteral(type: DataType, text: string, origin: Origin): Literal {
  try {
    return literal(type, evaluateConstant(castTo(literal(STRING, text), type)));
  } catch (error) {
    if (!(error instanceof MillraceError) || error.code !== 'CAST_INVALID_INPUT') throw error;
    const example = type === DATE ? '2024-02-29' : '2024-02-29 13:05:00';
    throw errorAt('INVALID_TYPED_LITERAL', `'${text}' is not a ${type.kind}. Write it as '${example}'.`, origin);
  }
}

function binaryLiteral(hex: string, origin: Origin): Literal {
  if (/[^0-9a-f]/i.test(hex)) throw errorAt('INVALID_TYPED_LITERAL', `'${hex}' is not hexadecimal.`, origin);
  return literal(BINARY, new Uint8Array(Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, 'hex')));
}
