import { useState } from 'preact/hooks';
import type { FitRecord } from '../../src/jobs/answers.js';
import { formatNumber } from '../shared/format.js';
import { Card } from './card.js';
import { percent } from './units.js';

interface Point {
  readonly iteration: number;
  readonly value: number;
}

export function Loss({ fits }: { fits: readonly FitRecord[] }) {
  const [chosen, choose] = useState<number>();
  const fit = fits.find(({ id }) => id === chosen) ?? fits[fits.length - 1];
  const pointsOf = (figure: 'loss' | 'validation'): Point[] =>
    fit.iterations.flatMap(({ iteration, [figure]: value }) => (value === null ? [] : { iteration, value }));
  return (
    <Card title="Loss by iteration" note={fits.length === 1 && fit.description}>
      {fits.length > 1 && (
        <select aria-label="Fit" value={fit.id} onChange={(event) => choose(Number(event.currentTarget.value))}>
          {fits.map(({ id, description }) => (
            <option key={id} value={id}>
              Fit {id}: {description}
            </option>
          ))}
        </select>
      )}
      <div class="curves">
        <Curve name="Training loss" points={pointsOf('loss')} />
        <Curve name="Validation score" points={pointsOf('validation')} />
      </div>
    </Card>
  );
}

/** It is placed in percentages, so that it fits any width and its text keeps its size. */
function Curve({ name, points }: { name: string; points: readonly Point[] }) {
  if (points.length === 0) return null;
  const [first, last] = [points[0], points[points.length - 1]];
  const values = points.map(({ value }) => value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const x = ({ iteration }: Point): string =>
    percent((iteration - first.iteration) / (last.iteration - first.iteration || 1));
  const y = ({ value }: Point): string => percent((most - value) / (most - least || 1));
  return (
    <figure class="curve">
      <figcaption>
        {name} <b>{formatNumber(last.value, 5)}</b>
      </figcaption>
      <div class="scale note">
        <span>{formatNumber(most, 5)}</span>
        <span>{most > least && formatNumber(least, 5)}</span>
      </div>
      <svg role="img" aria-label={`${name}, from ${formatNumber(first.value, 5)} to ${formatNumber(last.value, 5)}`}>
        {points.slice(1).map((point, at) => (
          <line key={point.iteration} x1={x(points[at])} y1={y(points[at])} x2={x(point)} y2={y(point)} />
        ))}
        {points.map((point) => (
          <circle key={point.iteration} cx={x(point)} cy={y(point)} r="3">
            <title>{`Iteration ${point.iteration}: ${formatNumber(point.value, 7)}`}</title>
          </circle>
        ))}
      </svg>
      <div class="axis note">
        <span>Iteration {first.iteration}</span>
        <span>{last !== first && last.iteration}</span>
      </div>
    </figure>
  );
}
