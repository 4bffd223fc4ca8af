import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { ALS, ALSModel, loadModel } from '../../dist/index.js';
import { writeModelFile } from '../../dist/storage/model-file.js';
import { expectError, generateRatings, openFolder, openSession, ratingsFrame } from '../support.js';

const FIXTURE = fileURLToPath(new URL('../fixtures/als-version-1.model', import.meta.url));
const session = openSession();
const folder = openFolder();
const rows = generateRatings().map((row) => ({ ...row, item: `é${row.item}` }));
const frame = ratingsFrame(session, rows, { user: 'long', item: 'string' });
const model = await new ALS({ biases: true, clip: [1, 4.5], coldStartStrategy: 'baseline', trackLoss: true }).fit(
  frame,
);

function loadBytes(bytes) {
  writeFileSync(join(folder, 'changed'), bytes);
  return loadModel(join(folder, 'changed'));
}

test('a loaded model answers as the saved one did', async () => {
  const path = join(folder, 'new/folders/model');
  await model.save(path);
  const answers = (one) => [
    [one.options, one.history, one.rank, one.predict(2, 'é8'), one.recommend(1, 50), one.similarItems('é8', 5)],
    [one.recommendFor([{ item: 'é8', rating: 5 }], 5), one.explain(1, 'é8')],
  ];
  const loaded = await loadModel(path);
  expect(loaded).toBeInstanceOf(ALSModel);
  expect(answers(loaded)).toEqual(answers(model));
  expect(await loaded.transform(frame).collect()).toEqual(await model.transform(frame).collect());
  await expectError(() => loaded.recommendForAllUsers(3), 'NO_SESSION', /loadModel\(path, \{ session \}\)/);
  const lists = (await loadModel(path, { session })).recommendForAllUsers(3);
  expect(await lists.collect()).toEqual(await model.recommendForAllUsers(3).collect());
});

test("a file of version 1 still loads, and predicts as Spark's model of the same ratings does", async () => {
  const loaded = await loadModel(FIXTURE);
  expect(loaded.predict(0, 'c')).toBeCloseTo(0.69291, 3);
  expect(loaded.predict(1, 'a')).toBeCloseTo(3.473569, 3);
  expect(loaded.recommend(2, 3)).toEqual([{ item: 'a', score: expect.closeTo(-0.899198, 3) }]);
});

test('a save replaces a model or an empty folder, but nothing else, and leaves nothing behind', async () => {
  const home = join(folder, 'replace');
  mkdirSync(join(home, 'model'), { recursive: true });
  await model.save(join(home, 'model'));
  await model.withOptions({ predictionCol: 'p' }).save(join(home, 'model'));
  expect((await loadModel(join(home, 'model'))).options.predictionCol).toBe('p');
  writeFileSync(join(home, 'ratings.csv'), 'user,item');
  await expectError(() => model.save(join(home, 'ratings.csv')), 'PATH_ALREADY_EXISTS', /left alone/);
  await expectError(() => model.save(home), 'PATH_ALREADY_EXISTS', /left alone/);
  await expectError(() => model.save(join(home, 'ratings.csv/model')), 'MODEL_WRITE_FAILED', /ratings.csv/);
  expect(readdirSync(home)).toEqual(['model', 'ratings.csv']);
  expect(readFileSync(join(home, 'ratings.csv'), 'utf8')).toBe('user,item');
});

test('a change to any byte, and a cut at any length, is refused', async () => {
  const bytes = readFileSync(FIXTURE);
  for (let at = 0; at < bytes.length; at++) {
    const changed = bytes.with(at, bytes[at] ^ 0x10);
    const code = at < 8 ? 'NOT_A_MODEL' : 'MODEL_DAMAGED';
    await expectError(() => loadBytes(changed), code, /changed/);
    if (at % 7 === 0)
      await expectError(() => loadBytes(bytes.subarray(0, at)), at < 8 ? code : 'MODEL_DAMAGED', /changed/);
  }
  await expectError(() => loadBytes(Buffer.concat([bytes, bytes])), 'MODEL_DAMAGED', /goes on after/);
});

test('a newer file and a missing one are told apart', async () => {
  const newer = Buffer.from(readFileSync(FIXTURE).with(8, 2));
  newer.writeUInt32LE(crc32(newer.subarray(20, 20 + newer.readUInt32LE(12)), crc32(newer.subarray(0, 16))), 16);
  await expectError(() => loadBytes(newer), 'MODEL_TOO_NEW', /version 2.*Upgrade/);
  await writeModelFile(join(folder, 'future'), { kind: 'future', data: model.data, parts: [] });
  await expectError(() => loadModel(join(folder, 'future')), 'MODEL_TOO_NEW', /kind 'future'/);
  await expectError(() => loadModel(join(folder, 'absent')), 'PATH_NOT_FOUND', /absent/);
});

test('a save keeps the permissions of the old model, and writes through a link', async () => {
  const [path, link] = [join(folder, 'private'), join(folder, 'link')];
  await model.save(path);
  chmodSync(path, 0o660);
  symlinkSync(path, link);
  await model.withOptions({ predictionCol: 'p' }).save(link);
  expect([statSync(path).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([0o660, true]);
  expect((await loadModel(path)).options.predictionCol).toBe('p');
});

test('a save removes what one that died long ago left, but not the file of one that is running', async () => {
  const home = join(folder, 'leftovers');
  mkdirSync(home);
  const [dead, running] = ['0', '1'].map((digit) => `.millrace-model-${digit.repeat(36)}.tmp`);
  for (const name of [dead, running, 'old.tmp']) writeFileSync(join(home, name), '');
  for (const name of [dead, 'old.tmp']) utimesSync(join(home, name), 0, 0);
  await model.save(join(home, 'model'));
  expect(readdirSync(home)).toEqual([running, 'model', 'old.tmp']);
});

test('what would not come back as it was is refused at the save', async () => {
  for (const state of [new Map(), new Uint16Array(1), [undefined], { $array: 0 }]) {
    const save = () => writeModelFile(join(folder, 'odd'), { kind: 'als', data: { state }, parts: [] });
    await expectError(save, 'INTERNAL_ERROR', /model file cannot/);
  }
});
