import { extent, nice, range, ticks } from 'd3-array';
import type { Channel } from '../data/field.js';
import { formatNumber } from '../data/format.js';

export interface Tick {
  readonly at: number;
  readonly text: string;
}

/** A scale with its ticks settled, so that margins can be fitted to them. */
export interface Scale {
  readonly type: 'linear' | 'log';
  readonly domain: readonly [number, number];
  readonly ticks: readonly Tick[];
  readonly label: string;
}

export interface Span {
  /** Whether the scale holds the start of a bar: zero, or on a log scale a power of ten below every value. */
  readonly baseline?: boolean;
  /** Whether it ends at its values, not at round numbers beyond them. */
  readonly tight?: boolean;
}

const TICKS = 5;
const SMALLEST_COMPACT = 10_000;
const powerOfTen = (exponent: number) => Number(`1e${exponent}`);

/** Whether two numbers are too close to have an axis between them, as 0.1 + 0.2 and 0.3 are. */
export function coincide(low: number, high: number): boolean {
  return high - low <= Math.max(Math.abs(low) * 1e-12, 1e-100);
}

function logScale(low: number, high: number, { baseline, tight }: Span) {
  const first = baseline ? Math.ceil(Math.log10(low / 1.5)) - 1 : Math.floor(Math.log10(low));
  const exponents = range(first, Math.ceil(Math.log10(high)) + 1);
  const start = baseline ? powerOfTen(first) : tight ? low : low / 1.15;
  const end = tight ? high : high * 1.15;
  const within = (at: number) => at >= start && at <= end;
  const powers = exponents.map(powerOfTen).filter(within);
  const steps = exponents
    .flatMap((exponent) => [1, 2, 5].map((digit) => Number(`${digit}e${exponent}`)))
    .filter(within);
  const positions = powers.length >= 3 ? powers : steps.length >= 2 ? steps : ticks(start, end, TICKS);
  return { domain: [start, end] as const, positions };
}

function linearScale(low: number, high: number, { baseline, tight }: Span) {
  let [start, end] = baseline ? [Math.min(low, 0), Math.max(high, 0)] : [low, high];
  if (coincide(start, end))
    [start, end] = coincide(0, Math.abs(start)) ? [0, 1] : [start - Math.abs(start) / 10, end + Math.abs(end) / 10];
  const domain = tight ? ([start, end] as const) : nice(start, end, TICKS);
  return { domain, positions: ticks(domain[0], domain[1], TICKS) };
}

export function numberScale(values: readonly number[], channel: Omit<Channel, 'column'>, span: Span = {}): Scale {
  const [low, high] = extent(values) as [number, number];
  const { domain, positions } = (channel.log ? logScale : linearScale)(low, high, span);
  const whole = positions.filter(Number.isInteger);
  const shown = !channel.log && whole.length >= 2 && values.every(Number.isInteger) ? whole : positions;
  const isLarge = shown.some((at) => Math.abs(at) >= SMALLEST_COMPACT);
  // Ticks that are close together need all their digits.
  const formats = [channel.format, isLarge ? ('compact' as const) : undefined, undefined].slice(channel.format ? 0 : 1);
  const texts = formats.map((format) => shown.map((at) => formatNumber(at, format)));
  const distinct = texts.find((candidate) => new Set(candidate).size === shown.length) ?? shown.map(String);
  return {
    type: channel.log ? 'log' : 'linear',
    domain,
    ticks: shown.map((at, position) => ({ at, text: distinct[position] })),
    label: channel.label,
  };
}

/** Positions 0, 1, 2… for names, each in the middle of a band of width 1. */
export function bandScale(names: readonly string[], label: string): Scale {
  return { type: 'linear', domain: [-0.5, names.length - 0.5], ticks: names.map((text, at) => ({ at, text })), label };
}
