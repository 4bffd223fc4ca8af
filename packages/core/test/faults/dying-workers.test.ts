import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { lit, sum, udf } from '@millrace/core';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { failure } from '../support/failures.js';
import { startScript, testFolder } from './processes.js';
import { FUNCTIONS, liveWorkers, warmUp, watchedSession } from './workers.js';

const { session, warnings } = watchedSession();
const failAt = udf({ module: FUNCTIONS, export: 'failAt' }, 'long');
const ROWS = 300_000;
const TOTAL = (ROWS * (ROWS - 1)) / 2;

beforeEach(() => {
  warnings.length = 0;
});

/** The ids, through a function that fails `times` times near their end. `calls` tells how often it got there. */
function faulty(how, times) {
  const log = join(testFolder(), 'log');
  const ids = session.range(ROWS).select(failAt('id', { at: ROWS - 5, times, how, log }).as('id'));
  return { ids, log, calls: () => readFileSync(log).length };
}

async function totalOf(ids) {
  return (await ids.agg(sum('id').as('total')).first()).total;
}

test('a task whose worker exits three times is run a fourth, with one warning', async () => {
  const { ids, calls } = faulty('exit', 3);
  expect(await totalOf(ids)).toBe(TOTAL);
  expect(calls()).toBe(4);
  expect(warnings).toEqual([expect.stringMatching(/lost \(worker exited with code: 7\)/)]);
});

test('after four attempts the action fails, and the session goes on', async () => {
  const { ids, calls } = faulty('exit', Infinity);
  await expect(totalOf(ids)).rejects.toEqual(
    failure('WORKER_FAILED', 'each of 4 attempts (worker exited with code: 7)'),
  );
  expect(calls()).toBe(4);
  expect(await totalOf(session.range(ROWS))).toBe(TOTAL);
});

test("an error in the user's function is not retried", async () => {
  const { ids, calls } = faulty('throw', 1);
  await expect(totalOf(ids)).rejects.toEqual(failure('FAILED_EXECUTE_UDF', 'a slip'));
  expect([calls(), warnings]).toEqual([1, []]);
});

test('an uncaught error of a timer ends only the worker, and is named', async () => {
  const later = (times) =>
    session
      .range(3)
      .mapBatches(
        { module: FUNCTIONS, export: 'throwLater' },
        { id: 'long' },
        { args: [{ times, log: join(testFolder(), 'log') }] },
      );
  expect(await totalOf(later(1))).toBe(3);
  await expect(totalOf(later(Infinity))).rejects.toEqual(failure('WORKER_FAILED', 'a late slip'));
});

test.each(['one.csv', 'one.parquet', 'parts'])('what a dead task had written to %s is written anew', async (name) => {
  const { ids, calls } = faulty('exit', 1);
  const folder = testFolder();
  const format = name === 'one.csv' ? 'csv' : 'parquet';
  // Wide rows, so that the task has flushed several pieces when it dies.
  await ids.withColumn('padding', lit('x'.repeat(200))).write[format](join(folder, name));
  expect(calls()).toBe(2);
  expect(readdirSync(folder)).toEqual([name]);
  const written = await session.read[format](join(folder, name));
  expect([await written.count(), await totalOf(written)]).toEqual([ROWS, TOTAL]);
});

test.runIf(existsSync('/proc/self/fd'))('the files that a dead worker had open are closed', async () => {
  const { ids, log } = faulty('openAndExit', 2);
  await totalOf(ids);
  const paths = readdirSync('/proc/self/fd').map((descriptor) => `/proc/self/fd/${descriptor}`);
  expect(paths.filter((path) => existsSync(path) && readlinkSync(path) === log)).toEqual([]);
});

test('workers that die while idle are replaced', async () => {
  await warmUp(session);
  await Promise.all(Array.from(liveWorkers, (worker) => worker.terminate()));
  await warmUp(session);
  expect([liveWorkers.size, warnings]).toEqual([2, []]);
});

/** Kills the next `count` workers as they start. */
function killAtStart(count) {
  let left = count;
  const kill = (worker) => left-- > 0 && worker.terminate();
  process.on('worker', kill);
  onTestFinished(() => void process.off('worker', kill));
  return () => process.off('worker', kill);
}

test.each([1, 2, 3])('a job outlives its workers and the first %i of their replacements', async (count) => {
  await warmUp(session);
  killAtStart(count);
  const total = totalOf(session.range(ROWS));
  for (const worker of liveWorkers) worker.terminate();
  expect(await total).toBe(TOTAL);
  await warmUp(session);
});

test('workers that keep dying as they start fail the action, until they no longer do', async () => {
  await warmUp(session);
  const desist = killAtStart(Infinity);
  await Promise.all(Array.from(liveWorkers, (worker) => worker.terminate()));
  await expect(totalOf(session.range(ROWS))).rejects.toEqual(failure('WORKER_FAILED', 'could not start'));
  desist();
  expect(await totalOf(session.range(ROWS))).toBe(TOTAL);
});

test('a worker that runs out of heap is replaced, and one that always does gives a clear error', async () => {
  const folder = testFolder();
  const { ended } = startScript(
    `import { createSession, udf } from '@millrace/core';
     const session = createSession({ workers: 1 });
     const failAt = udf({ module: new URL('${FUNCTIONS}'), export: 'failAt' }, 'long');
     for (const times of [1, 9]) {
       const fault = { at: 1, times, how: 'fillHeap', log: ${JSON.stringify(folder)} + '/' + times };
       const rows = session.range(2).select(failAt('id', fault).as('id')).collect();
       console.log(await rows.then(JSON.stringify, ({ code, message }) => code + ' ' + message));
     }`,
    { flags: ['--max-old-space-size=64'] },
  );
  expect(await ended).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\[{"id":0},{"id":1}]\nOUT_OF_MEMORY .*--max-old-space-size/),
    stderr: expect.stringContaining('lost (it ran out of JavaScript heap)'),
  });
});
