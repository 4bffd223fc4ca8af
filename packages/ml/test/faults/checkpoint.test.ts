import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALS, loadModel } from '@millrace/ml';
import { beforeEach, expect, test } from 'vitest';
import { startScript, testFolder, waitUntil } from '../../../core/test/faults/processes.js';
import { watchedSession } from '../../../core/test/faults/workers.js';
import { expectError } from '../support.js';
import { bitsOf, generatedRatings, ratingsQuery } from './fits.js';

const { session, warnings } = watchedSession();
const ratings = generatedRatings(session, 60);
const OPTIONS = { rank: 2, maxIter: 6, checkpointInterval: 2 };

beforeEach(() => {
  warnings.length = 0;
});

/** The model's bits, and the iterations that were run for it. */
async function fit(options, df = ratings) {
  const ran = [];
  const model = await new ALS({ ...options, onIteration: ({ iteration }) => ran.push(iteration) }).fit(df);
  return { bits: bitsOf(model), ran };
}

/** A folder as a fit leaves it when it is cancelled after the iteration `last`. */
async function interrupted(options, last, df = ratings) {
  const [first, checkpointDir] = [testFolder(), testFolder()];
  const controller = new AbortController();
  const onIteration = ({ iteration }) => iteration === last && controller.abort();
  const fitting = new ALS({ ...options, checkpointDir: first, onIteration }).fit(df, { signal: controller.signal });
  await expectError(() => fitting, 'OPERATION_CANCELED', /cancelled/);
  cpSync(first, checkpointDir, { recursive: true });
  return { checkpointDir, file: join(checkpointDir, readdirSync(checkpointDir)[0]) };
}

test('a fit whose process is killed again and again ends with the same bits', async () => {
  const options = { rank: 8, maxIter: 25, solver: 'cg', trackLoss: true, checkpointInterval: 1 };
  const checkpointDir = testFolder();
  const script = `
    import { createSession } from '@millrace/core';
    import { ALS } from '@millrace/ml';
    const options = ${JSON.stringify({ ...options, checkpointDir })};
    const ratings = createSession({ workers: 1 }).sql(${JSON.stringify(ratingsQuery(60_000))});
    await new ALS({ ...options, onIteration: ({ iteration }) => console.log(iteration) }).fit(ratings);`;
  let reached = 0;
  for (const iterations of [1, 3, 2]) {
    const { child, output, ended } = startScript(script, { from: import.meta.url });
    await waitUntil(() => output.stdout.split('\n').length > iterations);
    child.kill('SIGKILL');
    const { signal, stdout, stderr } = await ended;
    const ran = stdout.trim().split('\n').map(Number);
    expect([signal, stderr]).toEqual(['SIGKILL', '']);
    expect(ran[0]).toBeGreaterThan(reached);
    reached = ran.at(-1);
  }
  const large = generatedRatings(session, 60_000);
  const resumed = await fit({ ...options, checkpointDir }, large);
  expect(resumed.ran[0]).toBeGreaterThan(reached);
  expect(resumed.bits).toEqual((await fit(options, large)).bits);
  expect(warnings).toEqual([]);
});

test.each([
  ['the defaults', {}],
  ['biases and a loss', { biases: true, trackLoss: true }],
  ['implicit feedback by conjugate gradients', { implicitPrefs: true, solver: 'cg', cgSteps: 1 }],
  ['validation', { validation: ratings }],
])('a fit with %s goes on from its last checkpoint, and then removes it', async (_, more) => {
  const options = { ...OPTIONS, ...more };
  const { checkpointDir } = await interrupted(options, 3);
  expect(await fit({ ...options, checkpointDir })).toEqual({ bits: (await fit(options)).bits, ran: [3, 4, 5, 6] });
  expect([readdirSync(checkpointDir), warnings]).toEqual([[], []]);
});

test('early stopping remembers its best iteration, and how long it has waited', async () => {
  const validation = ratings.selectExpr('user', 'item', '10 * rating as rating');
  const options = { ...OPTIONS, maxIter: 30, checkpointInterval: 1, validation, patience: 4, tolerance: 0.1 };
  const { bits, ran } = await fit(options);
  const last = ran.length - 1;
  expect(bits.iterations).toBeLessThan(last);
  const { checkpointDir } = await interrupted(options, last);
  expect(await fit({ ...options, checkpointDir })).toEqual({ bits, ran: [last + 1] });
});

test.each([
  ['one other rating', {}, ratings.selectExpr('user', 'item', 'if(user = 0, 2.5, rating) as rating')],
  ['other ids in the same order', {}, ratings.selectExpr('user', 'item + 1 as item', 'rating')],
  ['another regParam', { regParam: 0.2 }, ratings],
  ['another seed', { seed: 5 }, ratings],
  ['another solver', { solver: 'cg' }, ratings],
])('a fit with %s leaves the checkpoint alone, and says so', async (_, changes, df) => {
  const { checkpointDir } = await interrupted(OPTIONS, 2);
  const before = readdirSync(checkpointDir);
  expect(await fit({ ...OPTIONS, ...changes, checkpointDir }, df)).toEqual(await fit({ ...OPTIONS, ...changes }, df));
  expect(warnings).toEqual([expect.stringContaining('are of other ratings or other options')]);
  expect(readdirSync(checkpointDir)).toEqual(before);
});

test('other validation ratings are noticed', async () => {
  const { checkpointDir } = await interrupted({ ...OPTIONS, validation: ratings }, 2);
  const options = { ...OPTIONS, validation: ratings.limit(30) };
  expect(await fit({ ...options, checkpointDir })).toEqual(await fit(options));
  expect(warnings).toEqual([expect.stringContaining('other validation ratings')]);
});

test.each([
  ['a changed first byte', (bytes) => bytes.fill(0, 0, 1)],
  ['a changed factor', (bytes) => bytes.fill(bytes.at(-2) ^ 1, bytes.length - 2, bytes.length - 1)],
  ['a lost end', (bytes) => bytes.subarray(0, -8)],
])('a checkpoint with %s is not used', async (_, damage) => {
  const { checkpointDir, file } = await interrupted(OPTIONS, 2);
  writeFileSync(file, damage(readFileSync(file)));
  expect(await fit({ ...OPTIONS, checkpointDir })).toEqual(await fit(OPTIONS));
  expect(warnings).toEqual([expect.stringContaining('it is damaged')]);
});

test("another fit's checkpoint is not used under this one's name", async () => {
  const { checkpointDir, file } = await interrupted(OPTIONS, 2);
  copyFileSync((await interrupted({ ...OPTIONS, regParam: 1 }, 2)).file, file);
  expect(await fit({ ...OPTIONS, checkpointDir })).toEqual(await fit(OPTIONS));
  expect(warnings).toEqual([expect.stringContaining('it belongs to another fit')]);
});

test('a checkpoint of version 1 is still resumed, and is not a model', async () => {
  const checkpointDir = testFolder();
  cpSync(new URL('../fixtures/checkpoint-version-1', import.meta.url), checkpointDir, { recursive: true });
  await expectError(() => loadModel(join(checkpointDir, readdirSync(checkpointDir)[0])), 'NOT_A_MODEL', /checkpoint/);
  expect(await fit({ ...OPTIONS, checkpointDir })).toEqual({ bits: (await fit(OPTIONS)).bits, ran: [5, 6] });
});

test('a checkpoint that cannot be written does not cost the fit', async () => {
  const checkpointDir = join(testFolder(), 'checkpoints');
  const onIteration = () => {
    rmSync(checkpointDir, { recursive: true });
    writeFileSync(checkpointDir, '');
  };
  const model = await new ALS({ ...OPTIONS, checkpointDir, onIteration }).fit(ratings);
  expect(bitsOf(model)).toEqual((await fit(OPTIONS)).bits);
  expect(warnings[0]).toContain('could not be written');
  await expectError(() => fit({ ...OPTIONS, checkpointDir }), 'CHECKPOINT_FAILED', /cannot be used/);
});

test('the interval is positive, or -1 for no checkpoints', async () => {
  await expectError(() => new ALS({ checkpointInterval: 0 }), 'INVALID_PARAMETER_VALUE', /checkpointInterval/);
  await expectError(() => new ALS({ checkpointDir: '' }), 'INVALID_PARAMETER_VALUE', /checkpointDir/);
  const folder = testFolder();
  await fit({ ...OPTIONS, checkpointInterval: -1, checkpointDir: join(folder, 'unused') });
  expect(readdirSync(folder)).toEqual([]);
});
