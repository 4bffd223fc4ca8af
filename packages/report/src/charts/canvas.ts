import type * as ObservablePlot from '@observablehq/plot';
import { Html, html } from '../page/html.js';
import { FONT_SIZE } from './text-size.js';

export type PlotLibrary = typeof ObservablePlot;
export type Layout = ObservablePlot.PlotOptions;

/** Each chart is drawn for a desk and for a phone, since text would shrink with a single drawing. */
const WIDTHS = { wide: 720, narrow: 343 };

export function heightFor(width: number): number {
  return width === WIDTHS.wide ? 320 : 260;
}

/** Draws a chart at both widths. `description` is for readers who cannot see it. */
export async function draw(description: string, layOut: (Plot: PlotLibrary, width: number) => Layout): Promise<Html> {
  const [Plot, { parseHTML }] = await Promise.all([import('@observablehq/plot'), import('linkedom')]);
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const drawings = Object.entries(WIDTHS).map(([name, width]) => {
    const svg = Plot.plot({ document, width, className: 'chart', ...layOut(Plot, width) });
    svg.querySelector('style')?.remove();
    svg.setAttribute('font-size', String(FONT_SIZE));
    return html`<div class="${name}" role="img" aria-label="${description}">${new Html(svg.outerHTML)}</div>`;
  });
  return html`${drawings}`;
}
