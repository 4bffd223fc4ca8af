import { MillraceError } from '@millrace/core';
import { levelsOf } from '../data/drawable.js';
import type { Channel } from '../data/field.js';
import type { Values } from '../data/read-rows.js';
import { type Html, html } from '../page/html.js';

/** As many as the style sheet has, and about as many as a reader can tell apart. */
const COLOURS = 8;

export function colour(position: number): string {
  return `var(--series-${position})`;
}

export interface Series {
  readonly count: number;
  readonly legend: Html;
  positionOf(value: unknown): number;
  /** The start of a tooltip. */
  prefix(position: number): string;
}

/** A colour for each distinct value, in the order of the rows. Without a channel there is one series. */
export function seriesOf(values: Values, channel: Channel | undefined): Series {
  if (channel === undefined) return { count: 1, legend: html``, positionOf: () => 0, prefix: () => '' };
  const { names, positionOf } = levelsOf(values, channel);
  if (names.length > COLOURS) {
    throw new MillraceError(
      'TOO_MANY_SERIES',
      `A chart has ${COLOURS} colours, but \`${channel.column}\` has ${names.length} values. Keep fewer, or draw several charts.`,
    );
  }
  const entries = names.map((name, at) => html`<span><i style="background:${colour(at)}"></i>${name}</span>`);
  const legend = html`<div class="legend"><b>${channel.label}</b>${entries}</div>`;
  return { count: names.length, legend, positionOf, prefix: (position) => `${names[position]}, ` };
}
