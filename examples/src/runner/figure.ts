import type { Edition } from '../data/editions.js';

/** An entry of `results.json`. */
export interface Figure {
  readonly name: string;
  /** A `statistic` is of the data, a `score` of a model, and a `time` is in seconds. */
  readonly kind: 'statistic' | 'score' | 'parameter' | 'time';
  readonly measured: number;
  readonly published?: number;
  /** Explains a difference. */
  readonly note?: string;
}

/** The content of `results.json`. */
export interface Results {
  readonly job: string;
  readonly generated: boolean;
  readonly figures: readonly Figure[];
}

/** The name of every job's last figure: its time, with its peak memory as the note. */
export const WHOLE_JOB = 'whole job';

/** A figure as a job gives it: with what the study published for each edition that it used. */
export interface Measurement extends Omit<Figure, 'published'> {
  readonly published?: { readonly [edition in Edition]?: number };
}

/** Leaves out what was published for other editions, and the note on the difference with it. */
export function figureFor(edition: Edition | undefined, measurement: Measurement): Figure {
  const { name, kind, measured, published, note } = measurement;
  const value = edition && published?.[edition];
  return published && value === undefined ? { name, kind, measured } : { name, kind, measured, published: value, note };
}

export function formatFigure(kind: Figure['kind'], value: number): string {
  if (kind === 'time') return `${value.toLocaleString('en', { maximumSignificantDigits: value < 10 ? 2 : 4 })} s`;
  return value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 10 ? 4 : 2 });
}
