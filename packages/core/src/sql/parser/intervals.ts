import { INT, LONG } from '../../columnar/data-type.js';
import { fitsLong, toLong } from '../../columnar/long.js';
import type { MillraceError } from '../../errors/millrace-error.js';
import { errorAt, type Origin } from '../../errors/origin.js';
import { literal } from '../../plan/expression.js';
import type { Syntax } from '../../plan/syntax.js';
import { callAt } from './nodes.js';
import type { Parser } from './parser.js';

type Field = 'months' | 'days' | 'microseconds';
/** An amount, as written, and its unit. */
type Part = readonly [amount: string, unit: string];

const UNITS = new Map<string, readonly [field: Field, size: bigint]>([
  ['YEAR', ['months', 12n]],
  ['MONTH', ['months', 1n]],
  ['WEEK', ['days', 7n]],
  ['DAY', ['days', 1n]],
  ['HOUR', ['microseconds', 3_600_000_000n]],
  ['MINUTE', ['microseconds', 60_000_000n]],
  ['SECOND', ['microseconds', 1_000_000n]],
  ['MILLISECOND', ['microseconds', 1000n]],
  ['MICROSECOND', ['microseconds', 1n]],
]);

/** The fields of `'1-6' YEAR TO MONTH` and `'2 10:30:00' DAY TO SECOND`: what stands before each, and its bound. */
const RANGES = [
  [
    { unit: 'YEAR', mark: '', below: Infinity },
    { unit: 'MONTH', mark: '-', below: 12 },
  ],
  [
    { unit: 'DAY', mark: '', below: Infinity },
    { unit: 'HOUR', mark: ' ', below: 24 },
    { unit: 'MINUTE', mark: ':', below: 60 },
    { unit: 'SECOND', mark: ':', below: 60 },
  ],
];

function unitOf(word: string): string | undefined {
  const unit = word.toUpperCase().replace(/S$/, '');
  return UNITS.has(unit) ? unit : undefined;
}

/** Whether an amount and its unit begin `ahead` tokens from here. */
function seesPart(parser: Parser, ahead: number): boolean {
  const at = ['+', '-'].includes(parser.peek(ahead).key) ? ahead + 1 : ahead;
  const { kind } = parser.peek(at);
  return (kind === 'number' || kind === 'string') && unitOf(parser.peek(at + 1).key) !== undefined;
}

/** A column may be called `interval`. */
export function seesInterval(parser: Parser): boolean {
  return parser.sees('INTERVAL') && (seesPart(parser, 1) || ['string', 'number'].includes(parser.peek(1).kind));
}

export function readInterval(parser: Parser): Syntax {
  const { origin } = parser;
  parser.expect('INTERVAL');
  const parts: Part[] = [];
  while (seesPart(parser, 0)) {
    const isNegated = parser.acceptOneOf('+', '-') === '-';
    const written = parser.next().value.trim();
    const amount = isNegated ? `-${written}`.replace(/^--/, '').replace(/^-\+/, '-') : written;
    const unit = unitOf(parser.next().key) as string;
    if (parser.accept('TO')) parts.push(...rangeParts(amount, unit, unitOf(parser.next().key), origin));
    else parts.push([amount, unit]);
  }
  if (parts.length > 0) return intervalOf(parts, origin);
  const { kind, value } = parser.next();
  if (kind !== 'string') throw parser.expected('a unit such as DAYS');
  return intervalOf(textParts(value, origin), origin);
}

function invalid(text: string, origin: Origin, code = 'INVALID_INTERVAL_FORMAT'): MillraceError {
  const examples = "INTERVAL 3 DAYS, INTERVAL '1 hour 30 minutes' or INTERVAL '1-6' YEAR TO MONTH";
  return errorAt(code, `'${text}' is not a valid interval. Write one as ${examples}.`, origin);
}

function textParts(text: string, origin: Origin): Part[] {
  const words = text.trim().split(/\s+/);
  if (words[0].toUpperCase() === 'INTERVAL' && words.length > 1) words.shift();
  const parts: Part[] = [];
  for (let at = 0; at < words.length; at += 2) {
    const unit = unitOf(words[at + 1] ?? '');
    if (unit === undefined) throw invalid(text, origin, 'INVALID_TYPED_LITERAL');
    parts.push([words[at], unit]);
  }
  return parts;
}

function rangeParts(text: string, from: string, to: string | undefined, origin: Origin): Part[] {
  const range = RANGES.find((fields) => fields.some(({ unit }) => unit === from)) ?? [];
  const positionOf = (wanted: string | undefined): number => range.findIndex(({ unit }) => unit === wanted);
  const fields = range.slice(positionOf(from), positionOf(to) + 1);
  const pattern = fields.map(({ mark }, at) => `${at === 0 ? '' : mark}([\\d.]+)`).join('');
  const [, sign, ...amounts] = new RegExp(`^([+-]?)${pattern}$`).exec(text) ?? [];
  const isInRange = amounts.every((amount, at) => at === 0 || Number(amount) < fields[at].below);
  if (amounts.length < 2 || !isInRange) throw invalid(text, origin);
  return amounts.map((amount, at) => [sign + amount, fields[at].unit]);
}

function intervalOf(parts: readonly Part[], origin: Origin): Syntax {
  const totals: Partial<Record<Field, bigint>> = {};
  for (const [amount, unit] of parts) {
    const [, sign, whole, fraction] = /^([+-]?)(?=\.?\d)(\d{0,20})(?:\.(\d{0,9}))?$/.exec(amount) ?? [];
    if (whole === undefined || (fraction !== undefined && unit !== 'SECOND'))
      throw invalid(`${amount} ${unit}`, origin);
    const [field, size] = UNITS.get(unit) as [Field, bigint];
    const magnitude = BigInt(whole) * size + BigInt((fraction ?? '').padEnd(6, '0').slice(0, 6));
    totals[field] = (totals[field] ?? 0n) + (sign === '-' ? -magnitude : magnitude);
  }
  const { months = 0n, days = 0n, microseconds } = totals;
  if (BigInt.asIntN(32, months) !== months || BigInt.asIntN(32, days) !== days || !fitsLong(microseconds ?? 0n)) {
    throw errorAt('INVALID_INTERVAL_FORMAT', 'This interval is too long.', origin);
  }
  return callAt(origin, 'interval', [
    literal(INT, Number(months)),
    literal(INT, Number(days)),
    literal(LONG, microseconds === undefined ? null : toLong(microseconds)),
  ]);
}
