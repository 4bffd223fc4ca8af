import type { PlotLibrary } from './canvas.js';
import type { Scale } from './scale.js';

const DAY = 86_400_000;
const DATE = /^\d{4}-\d{2}-\d{2}$/;
const MOST_TICKS = 8;

/** Each interval between ticks, its length in days, and the part of an ISO time that tells its ticks apart. */
const INTERVALS = [
  ['second', 1 / 86_400, 11, 19],
  ['minute', 1 / 1440, 11, 16],
  ['hour', 1 / 24, 5, 16],
  ['day', 1, 0, 10],
  ['month', 30, 0, 7],
  ['year', 365, 0, 4],
] as const;

/** Whether the value is a date or a timestamp, as a row holds them. */
export function isTime(value: unknown): value is Date | string {
  return value instanceof Date || (typeof value === 'string' && DATE.test(value));
}

/** A scale of milliseconds, with ticks at round times in UTC. */
export function timeScale(Plot: PlotLibrary, times: readonly number[], label: string): Scale {
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const domain = first === last ? ([first - DAY, last + DAY] as const) : ([first, last] as const);
  const days = (domain[1] - domain[0]) / DAY;
  const [unit, , from, to] = INTERVALS.findLast(([, length]) => days >= 2 * length) ?? INTERVALS[0];
  const all = Plot.utcInterval(unit).range(new Date(domain[0]), new Date(domain[1] + 1));
  const step = Math.ceil(all.length / MOST_TICKS);
  const ticks = all
    .filter((_, at) => at % step === 0)
    .map((time) => ({ at: time.getTime(), text: time.toISOString().slice(from, to).replace('T', ' ') }));
  return { type: 'linear', domain, ticks, label };
}
