// The tests' scalar solver. An iteration would take it minutes, so it solves every n-th row of each side, and its time
// is scaled by the share of the ratings that those rows hold.

import { col, createSession } from '@millrace/core';
import { serve, type Trial } from '../harness/serve.js';
import type { AlsInput } from './als-input.js';

interface Row {
  readonly others: Float32Array[];
  readonly ratings: number[];
}

interface Oracle {
  solveRow(others: Float32Array[], ratings: number[], options: AlsInput['options']): Float64Array;
}

const ORACLE = new URL('../../../packages/ml/test/als/scalar-als.mjs', import.meta.url);
const SLICE_RATINGS = 200_000;

async function open({ path, options }: AlsInput): Promise<Trial<number>> {
  const { solveRow }: Oracle = await import(ORACLE.href);
  const session = createSession({ progress: false });
  const ratings = await session.read.csv(path);
  const total = await ratings.count();
  const step = Math.ceil(total / SLICE_RATINGS);

  async function sliceOf(side: string, other: string): Promise<Row[]> {
    const rows = new Map<unknown, Row>();
    const vectors = new Map<unknown, Float32Array>();
    for (const entry of await ratings.filter(col(side).mod(step).eq(0)).collect()) {
      // The time does not depend on the values.
      const vector =
        vectors.get(entry[other]) ?? new Float32Array(options.rank).map((_, at) => Math.sin(vectors.size + at));
      const row = rows.get(entry[side]) ?? { others: [], ratings: [] };
      vectors.set(entry[other], vector);
      rows.set(entry[side], row);
      row.others.push(vector);
      row.ratings.push(entry.rating as number);
    }
    return [...rows.values()];
  }

  function timeSide(rows: readonly Row[]): number {
    const start = performance.now();
    for (const { others, ratings } of rows) solveRow(others, ratings, options);
    const seconds = (performance.now() - start) / 1000;
    return (seconds * total) / rows.reduce((sum, row) => sum + row.ratings.length, 0);
  }

  const sides = [await sliceOf('movieId', 'userId'), await sliceOf('userId', 'movieId')];
  await session.stop();
  return {
    version: 'JavaScript',
    run: async () => timeSide(sides[0]) + timeSide(sides[1]),
    secondsOf: (seconds) => seconds,
    answer: async () => (step === 1 ? {} : { note: `scaled from 1 row in ${step}` }),
  };
}

await serve(open);
