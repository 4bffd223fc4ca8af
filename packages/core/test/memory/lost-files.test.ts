import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { col, desc, sum, udf } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../io/scratch-folder.js';
import { failure } from '../support/failures.js';
import { ALWAYS_SPILLS, testSession } from '../support/sessions.js';
import { spillFilesIn } from './spill-files.js';

const ROWS = 100_000;
const tempDir = scratchFolder().folder({});
const session = testSession({ ...ALWAYS_SPILLS, tempDir }, { reduceRows: 5000 });

function flipBits(path) {
  const bytes = readFileSync(path);
  for (let at = 700; at < bytes.length; at += 5000) bytes[at] ^= 4;
  writeFileSync(path, bytes);
}

describe.each([
  ['removed', (path) => rmSync(path)],
  ['removed with their folder', (path) => rmSync(dirname(path), { recursive: true, force: true, maxRetries: 5 })],
  ['cut short', (path) => truncateSync(path, 500)],
  ['changed', flipBits],
])('when spill files are %s', (_, harm) => {
  const harmAll = () => {
    const paths = spillFilesIn(tempDir);
    expect(paths.length).toBeGreaterThan(0);
    for (const path of paths) harm(path);
  };

  test('cached frames are computed again', async () => {
    const base = session.range(ROWS).cache();
    const doubled = base.select(col('id').times(2).as('id')).cache();
    await doubled.count();
    harmAll();
    expect(await doubled.agg(sum('id').as('sum')).first()).toEqual({ sum: ROWS * (ROWS - 1) });
  });

  test('an iteration goes on, with no row lost or repeated', async () => {
    const ids = [];
    for await (const { id } of session.range(ROWS).orderBy(desc('id'))) if (ids.push(id) === 12_345) harmAll();
    expect(ids.length).toBe(ROWS);
    expect(ids.every((id, at) => id === ROWS - 1 - at)).toBe(true);
  });
});

test('an action recovers from damage to many cached frames at once', async () => {
  const frames = Array.from({ length: 6 }, () => session.range(1000).cache());
  const all = frames.reduce((left, right) => left.union(right));
  await all.count();
  for (const path of spillFilesIn(tempDir)) flipBits(path);
  expect(await all.agg(sum('id').as('sum')).first()).toEqual({ sum: 6 * 499_500 });
});

test('an iteration fails if its rows come out otherwise the second time', async () => {
  const draw = udf(() => Math.random(), 'double');
  const iterate = async () => {
    let rows = 0;
    for await (const _ of session
      .range(ROWS)
      .select(draw(col('id')).as('x'))
      .orderBy('x')) {
      if (++rows === 10) for (const path of spillFilesIn(tempDir)) rmSync(path);
    }
  };
  await expect(iterate()).rejects.toEqual(failure('ITERATION_CANNOT_RESUME', 'Start the iteration again'));
});
