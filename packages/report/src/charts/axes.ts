import type { Markish } from '@observablehq/plot';
import type { Layout, PlotLibrary } from './canvas.js';
import type { Scale, Tick } from './scale.js';
import { fitText, LINE_HEIGHT, textWidth, widest } from './text-size.js';

export const MARGIN_TOP = 28;
export const MARGIN_BOTTOM = 42;
export const TICK_GAP = 8;
export const MUTED = 'var(--muted)';
const RULE = 'var(--rule)';
const LEAST_MARGIN = 10;

export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
  readonly width: number;
  readonly height: number;
  readonly grid: 'x' | 'y' | 'both' | 'none';
  /** Room that the marks need beyond the ends of x. */
  readonly marginRight?: number;
  readonly marginLeft?: number;
}

/** How far along its scale a value lies, from 0 to 1. */
function share({ type, domain: [start, end] }: Scale, value: number): number {
  return type === 'log' ? Math.log(value / start) / Math.log(end / start) : (value - start) / (end - start);
}

/** Every tick, or every second, or every third…: the most whose labels do not touch. */
function thinned(scale: Scale, length: number, sizeOf: (text: string) => number): readonly Tick[] {
  const areApart = (a: Tick, b: Tick) =>
    Math.abs(share(scale, a.at) - share(scale, b.at)) * length >= (sizeOf(a.text) + sizeOf(b.text)) / 2;
  for (let step = 1; ; step++) {
    const kept = scale.ticks.filter((_, at) => at % step === 0);
    if (kept.every((tick, at) => at === 0 || areApart(kept[at - 1], tick))) return kept;
  }
}

function labelOf({ label, type }: Scale, room: number): string {
  const ending = type === 'log' ? ' (log scale)' : '';
  return fitText(label, room - textWidth(ending)) + ending;
}

/** The margins that the ticks' labels need, and the width that is left for the marks. */
export function margins({ x, y, width, marginLeft = 0, marginRight = 0 }: Omit<Frame, 'height' | 'grid'>) {
  const overhang = (tick: Tick | undefined, end: number) =>
    tick === undefined ? 0 : textWidth(tick.text) / 2 - (Math.abs(end - share(x, tick.at)) * width) / 2;
  const labels = widest(y.ticks.map(({ text }) => text)) + TICK_GAP;
  const left = Math.ceil(Math.max(labels, overhang(x.ticks[0], 0), marginLeft, LEAST_MARGIN));
  const right = Math.ceil(Math.max(overhang(x.ticks.at(-1), 1), marginRight, LEAST_MARGIN));
  return { left, right, inner: width - left - right };
}

/** Puts marks between two labelled axes. The label of y stands level above it, which costs a phone no width. */
export function withAxes(Plot: PlotLibrary, frame: Frame, marks: readonly Markish[]): Layout {
  const { x, y, width, height, grid } = frame;
  const { left, right, inner } = margins(frame);
  const hasGridX = grid === 'x' || grid === 'both';
  // Numbers on a grid can spare a tick, and so get more air than names do.
  const xTicks = thinned(x, inner, (text) => textWidth(text) + (hasGridX ? 12 : 4));
  const yTicks = thinned(y, height - MARGIN_TOP - MARGIN_BOTTOM, () => LINE_HEIGHT);
  const at = (tick: Tick) => tick.at;
  const text = (tick: Tick) => tick.text;
  const xLabel = labelOf(x, width);
  // The label is centred under the marks, unless it is too long for that.
  const xLabelShift = textWidth(xLabel) > inner ? (right - left) / 2 : 0;
  return {
    height,
    marginTop: MARGIN_TOP,
    marginRight: right,
    marginBottom: MARGIN_BOTTOM,
    marginLeft: left,
    x: { type: x.type, domain: x.domain, axis: null },
    y: { type: y.type, domain: y.domain, axis: null },
    color: { type: 'identity' },
    marks: [
      hasGridX ? Plot.ruleX(xTicks, { x: at, stroke: RULE }) : null,
      grid === 'y' || grid === 'both' ? Plot.ruleY(yTicks, { y: at, stroke: RULE }) : null,
      Plot.text(xTicks, { x: at, text, frameAnchor: 'bottom', lineAnchor: 'top', dy: TICK_GAP }),
      Plot.text(yTicks, { y: at, text, frameAnchor: 'left', textAnchor: 'end', dx: -TICK_GAP + 2 }),
      Plot.text([xLabel], { frameAnchor: 'bottom', dx: xLabelShift, dy: MARGIN_BOTTOM - 4, fill: MUTED }),
      Plot.text([labelOf(y, width)], { frameAnchor: 'top-left', dx: -left, dy: -MARGIN_TOP + 3, fill: MUTED }),
      ...marks,
    ],
  };
}
