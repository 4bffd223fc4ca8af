import type { Channel } from '../data/field.js';
import { MARGIN_BOTTOM, MARGIN_TOP, MUTED, margins, TICK_GAP, withAxes } from './axes.js';
import { heightFor, type Layout, type PlotLibrary } from './canvas.js';
import { bandScale, numberScale, type Scale } from './scale.js';
import { colour } from './series.js';
import { fitText, LINE_HEIGHT, widest } from './text-size.js';

interface Bar {
  /** The positions of its category, and of its series. */
  readonly group: number;
  readonly member: number;
  readonly length: number;
  readonly text: string;
  readonly tooltip: string;
}

export interface BarChart {
  readonly bars: readonly Bar[];
  readonly names: readonly string[];
  readonly members: number;
  readonly category: Channel;
  readonly value: Channel;
  readonly vertical: boolean;
}

const THICKNESS = 17;
const GAP = 8;
/** Names that need more of the width than this stand above their bars. */
const MOST_FOR_NAMES = 0.4;
const FILLED_SHARE_OF_BAND = 0.8;

const style = { fill: (bar: Bar) => colour(bar.member), title: (bar: Bar) => bar.tooltip };
/** Clears the grid from behind a text. */
const HALO = { stroke: 'var(--paper)', fill: 'currentColor' };
const lengthOf = (bar: Bar) => bar.length;
const textOf = (bar: Bar) => bar.text;
const baselineOf = (scale: Scale) => (scale.type === 'log' ? scale.domain[0] : 0);

function lengthScale({ bars, value }: BarChart, tight: boolean): Scale {
  return numberScale(bars.map(lengthOf), value, { baseline: true, tight });
}

function upright(Plot: PlotLibrary, width: number, chart: BarChart): Layout | undefined {
  const { bars, names, members, category } = chart;
  const x = bandScale(names, category.label);
  const y = lengthScale(chart, false);
  const band = margins({ x, y, width }).inner / names.length;
  if (widest(names) + 4 > band || names.some((name) => name.includes('\n'))) return undefined;

  const step = FILLED_SHARE_OF_BAND / members;
  const start = (bar: Bar) => bar.group - FILLED_SHARE_OF_BAND / 2 + bar.member * step;
  const middle = (bar: Bar) => start(bar) + step / 2;
  const valuesFit = widest(bars.map(textOf)) <= (members === 1 ? band - 2 : band * step);
  return withAxes(Plot, { x, y, width, height: heightFor(width), grid: 'y' }, [
    Plot.rect(bars, { ...style, x1: start, x2: (bar) => start(bar) + step, y1: baselineOf(y), y2: lengthOf }),
    Plot.ruleY([baselineOf(y)], { stroke: MUTED }),
    Plot.text(valuesFit ? bars : [], { ...HALO, x: middle, y: (bar) => Math.max(bar.length, 0), text: textOf, dy: -8 }),
  ]);
}

/** Here y counts pixels from the top. */
function level(Plot: PlotLibrary, width: number, chart: BarChart): Layout {
  const { bars, members, category } = chart;
  const names = chart.names.map((name) => fitText(name, width - 2 * TICK_GAP));
  const namesAbove = widest(names) > width * MOST_FOR_NAMES;
  const lead = namesAbove ? LINE_HEIGHT + 3 : 0;
  const band = lead + members * THICKNESS + GAP;
  const ticks = names.map((text, group) => ({ text, at: group * band + (members * THICKNESS) / 2 }));
  const y: Scale = {
    type: 'linear',
    domain: [names.length * band, 0],
    ticks: namesAbove ? [] : ticks,
    label: category.label,
  };
  const x = lengthScale(chart, true);
  const top = (bar: Bar) => bar.group * band + lead + bar.member * THICKNESS;
  const height = names.length * band + MARGIN_TOP + MARGIN_BOTTOM;
  const marginRight = widest(bars.map(textOf)) + TICK_GAP;
  const nameTop = (_: string, group: number) => group * band + LINE_HEIGHT / 2;
  const label = { ...HALO, textAnchor: 'start' } as const;
  return withAxes(Plot, { x, y, width, height, marginRight, grid: 'x' }, [
    Plot.rect(bars, { ...style, x1: baselineOf(x), x2: lengthOf, y1: top, y2: (bar) => top(bar) + THICKNESS - 2 }),
    Plot.text(bars, {
      ...label,
      x: (bar) => Math.max(bar.length, 0),
      y: top,
      text: textOf,
      dx: 4,
      dy: THICKNESS / 2 - 1,
    }),
    Plot.text(namesAbove ? names : [], { ...label, y: nameTop, frameAnchor: 'left' }),
  ]);
}

export function layOutBars(Plot: PlotLibrary, width: number, chart: BarChart): Layout {
  return (chart.vertical ? upright(Plot, width, chart) : undefined) ?? level(Plot, width, chart);
}
