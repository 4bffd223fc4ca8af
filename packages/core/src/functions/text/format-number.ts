import type { Long } from '../../columnar/long.js';
import { unsupported } from '../../errors/millrace-error.js';
import { quoted } from '../failures.js';
import { decimalUnits, divideRounding } from '../math/rounding.js';

/** As much of Java's `DecimalFormat` as lays out digits. */
export interface NumberLayout {
  readonly prefix: string;
  readonly suffix: string;
  readonly groupSize: number;
  readonly leastWholeDigits: number;
  readonly leastDecimals: number;
  readonly mostDecimals: number;
}

const LAYOUT = /^([^#0,.;'‰¤]*)([#,]*[0,]*)(?:\.(0*)(#*))?([^#0,.;'‰¤]*)$/;
/** Java shows no more than these. */
const MAX_DECIMALS = 340;

export function layoutWithDecimals(count: number): NumberLayout {
  const decimals = Math.min(count, MAX_DECIMALS);
  return { prefix: '', suffix: '', groupSize: 3, leastWholeDigits: 1, leastDecimals: decimals, mostDecimals: decimals };
}

export function parseLayout(pattern: string): NumberLayout {
  if (pattern === '') return layoutWithDecimals(0);
  const [, prefix, whole, zeros = '', hashes = '', suffix] = LAYOUT.exec(pattern) ?? [];
  if (whole === undefined || suffix.startsWith('E')) {
    throw unsupported(`the number format ${quoted(pattern)}`, "Use #, 0, a comma, a point and %, as in '#,##0.00'.");
  }
  const wholeZeros = whole.replace(/[^0]/g, '').length;
  return {
    prefix,
    suffix,
    groupSize: whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : 0,
    leastWholeDigits: whole !== '' && zeros === '' && pattern.includes('.') ? Math.max(wholeZeros, 1) : wholeZeros,
    leastDecimals: zeros.length,
    mostDecimals: zeros.length + hashes.length,
  };
}

export function formatNumber(number: Long, layout: NumberLayout): string {
  if (Number.isNaN(number)) return 'NaN';
  const { prefix, suffix } = layout;
  const sign = number < 0 || Object.is(number, -0) ? '-' : '';
  const size = number < 0 ? -number : number;
  const percent = typeof size === 'number' ? size * 100 : size * 100n;
  return sign + prefix + formatDigits((prefix + suffix).includes('%') ? percent : size, layout) + suffix;
}

function formatDigits(size: Long, { groupSize, leastWholeDigits, leastDecimals, mostDecimals }: NumberLayout): string {
  if (size === Infinity) return '∞';
  const [whole, fraction = ''] = fixedDigits(size, mostDecimals).split('.');
  const decimals = leastDecimals < mostDecimals ? fraction.replace(/0+$/, '').padEnd(leastDecimals, '0') : fraction;
  const digits = (whole === '0' ? '' : whole).padStart(leastWholeDigits, '0');
  return groupThousands(digits, groupSize) + (decimals && `.${decimals}`) || '0';
}

function fixedDigits(size: Long, scale: number): string {
  if (typeof size === 'bigint') return withPoint(size * 10n ** BigInt(scale), scale);
  const scaled = size * 10 ** scale;
  // `toFixed` rounds a half up, and shows more digits of a large number than it has.
  const isEasy = scale < 15 && scaled < 1e14 && scaled - Math.floor(scaled) !== 0.5;
  return isEasy ? size.toFixed(scale) : withPoint(unitsOf(size, scale), scale);
}

/** What prints as a half goes by the double's exact value, and only a true half goes to the even neighbour. */
function unitsOf(size: number, scale: number): bigint {
  const floor = decimalUnits(size, scale, 'floor');
  if (floor === decimalUnits(size, scale, 'ceiling')) return floor;
  let [whole, halvings] = [size, 0n];
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  return divideRounding(BigInt(whole) * 10n ** BigInt(scale), 1n << halvings, 'half-even');
}

/** A count of 10^-scale, which is not negative, as a decimal. */
export function withPoint(units: bigint, scale: number): string {
  const digits = String(units).padStart(scale + 1, '0');
  return scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Puts commas into the digits that the text starts with. */
export function groupThousands(text: string, groupSize: number): string {
  let grouped = text;
  for (let at = text.search(/\D|$/) - groupSize; groupSize > 0 && at > 0; at -= groupSize) {
    grouped = `${grouped.slice(0, at)},${grouped.slice(at)}`;
  }
  return grouped;
}
