import { type DataType, isFractional, isIntegral } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import { formatType } from '../../columnar/type-name.js';
import type { Value } from '../../columnar/value.js';
import { textFormatter } from '../cast/to-text.js';
import { checkTextSize, fail, quoted } from '../failures.js';
import { decimalUnits, roundDouble } from '../math/rounding.js';
import { groupThousands, withPoint } from './format-number.js';

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d{1,4}))?(.?)|[^%]+/gs;

interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
}

type Piece = (values: readonly Value[]) => string;

/** Java's `String.format`, for arguments of these types. */
export function compileFormat(format: string, types: readonly DataType[]): Piece {
  const refuse = (reason: string): never =>
    fail('INVALID_PARAMETER_VALUE', `In the format ${quoted(format)}, ${reason}.`);
  let next = 0;
  let position = -1;
  const pieces = Array.from(format.matchAll(SPECIFIER), ([token, number, flags, width, precision, letter]): Piece => {
    if (letter === undefined) return () => token;
    if (letter === '%' || letter === 'n') return () => (letter === 'n' ? '\n' : '%');
    if (!flags.includes('<')) position = number === undefined ? next++ : Number(number) - 1;
    const at = position;
    const type = types[at] ?? refuse(`${token} has no argument`);
    const specifier = {
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion: letter.toLowerCase(),
    };
    checkTextSize('format_string', specifier.width);
    const write = writerFor(specifier, type) ?? refuse(`${token} cannot show a value of the type ${formatType(type)}`);
    const absent = specifier.conversion === 'b' ? 'false' : 'null'.slice(0, specifier.precision);
    return (values) => {
      const text = values[at] === null ? absent : write(values[at] as never);
      const cased = letter === specifier.conversion ? text : text.toUpperCase();
      return flags.includes('-') ? cased.padEnd(specifier.width) : cased.padStart(specifier.width);
    };
  });
  return (values) => pieces.reduce((text, piece) => text + piece(values), '');
}

function writerFor(specifier: Specifier, type: DataType): ((value: never) => string) | undefined {
  const { conversion, precision, flags, width } = specifier;
  if (conversion === 'b') return (value: Value) => String(value !== false).slice(0, precision);
  if (conversion === 's' || (type.kind === 'null' && /[dxocfeg]/.test(conversion))) {
    const format = textFormatter(type);
    return (value: Value) => format(value).slice(0, precision);
  }
  if (isFractional(type) && /[feg]/.test(conversion)) return (value: number) => formatFractional(value, specifier);
  if (!isIntegral(type) || precision !== undefined) return undefined;
  if (conversion === 'd') return (value: Long) => signed(String(value).replace('-', ''), value < 0, specifier);
  if (conversion === 'c')
    return (code: Long) => (code >= 0 && code <= 0x10ffff ? String.fromCodePoint(Number(code)) : '?');
  if (conversion !== 'x' && conversion !== 'o') return undefined;
  const prefix = flags.includes('#') ? (conversion === 'x' ? '0x' : '0') : '';
  return (value: Long) => {
    const digits = BigInt.asUintN(type.kind === 'int' ? 32 : 64, BigInt(value)).toString(conversion === 'x' ? 16 : 8);
    return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0');
  };
}

function formatFractional(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const { conversion, precision = 6, flags } = specifier;
  const size = Math.abs(value);
  const isNegative = value < 0 || Object.is(value, -0);
  if (size === Infinity) return signed('Infinity', isNegative, { ...specifier, flags: flags.replace('0', '') });
  const fixed = (scale: number): string =>
    scale < 15 && size * 10 ** scale < 1e14
      ? roundDouble(size, scale, 'half-up').toFixed(scale)
      : withPoint(decimalUnits(size, scale, 'half-up'), scale);
  if (conversion === 'f') return signed(fixed(precision), isNegative, specifier);
  const decimals = conversion === 'e' ? precision : Math.max(precision - 1, 0);
  let exponent = Number(size.toExponential().split('e')[1]);
  if (decimalUnits(size, decimals - exponent, 'half-up') >= 10n ** BigInt(decimals + 1)) exponent++;
  if (conversion === 'g' && exponent >= -4 && exponent <= decimals) {
    return signed(fixed(decimals - exponent), isNegative, specifier);
  }
  const mantissa = withPoint(decimalUnits(size, decimals - exponent, 'half-up'), decimals);
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return signed(`${mantissa}e${power}`, isNegative, specifier);
}

function signed(digits: string, isNegative: boolean, { flags, width }: Specifier): string {
  const positiveSign = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const [before, after] = !isNegative ? [positiveSign, ''] : flags.includes('(') ? ['(', ')'] : ['-', ''];
  const body = flags.includes(',') ? groupThousands(digits, 3) : digits;
  return before + body.padStart(flags.includes('0') ? width - before.length - after.length : 0, '0') + after;
}
