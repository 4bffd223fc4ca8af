import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { loadModel } from '../../dist/index.js';
import { expectError, openFolder, openSession } from '../support.js';

const SAVED = fileURLToPath(new URL('../conformance/spark-als-model', import.meta.url));
const session = openSession();
const folder = openFolder();

function copyOfSaved() {
  const copy = mkdtempSync(join(folder, 'spark-'));
  cpSync(SAVED, copy, { recursive: true });
  return copy;
}

const firstPart = (copy, part) =>
  join(
    copy,
    part,
    readdirSync(join(copy, part)).find((name) => name.startsWith('part-')),
  );

function withMetadata(changes) {
  const copy = copyOfSaved();
  const file = firstPart(copy, 'metadata');
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), ...changes }));
  return copy;
}

async function withItems(rows) {
  const copy = copyOfSaved();
  const items = session.createDataFrame(rows, { id: 'int', features: 'array<float>' });
  await items.write.parquet(join(copy, 'itemFactors'), { mode: 'overwrite' });
  return copy;
}

test('predicts as Spark did, and has nothing to exclude', async () => {
  const model = await loadModel(SAVED, { session });
  const predictions = [model.predict(0, 2), model.predict(1, 0), model.predict(2, 0)];
  expect(predictions).toEqual([0.69291, 3.473569, -0.899198].map((value) => expect.closeTo(value, 5)));
  expect(model.recommend(0, 5).map(({ item }) => item)).toEqual([0, 1, 2]);
  expect((await model.recommendForAllItems(5).first()).recommendations).toHaveLength(3);
  await model.save(join(folder, 'converted'));
  expect((await loadModel(join(folder, 'converted'))).recommend(0, 5)).toEqual(model.recommend(0, 5));
});

test('refuses what needs the ratings', async () => {
  const model = await loadModel(SAVED);
  await expectError(() => model.recommendFor([{ item: 0, rating: 4 }], 1), 'UNSUPPORTED_FEATURE', /saved by Spark/);
  await expectError(() => model.explain(0, 0), 'UNSUPPORTED_FEATURE', /saved by Spark/);
  await expectError(() => model.withOptions({ coldStartStrategy: 'baseline' }), 'UNSUPPORTED_FEATURE', /baseline/);
});

test('keeps the columns and the cold-start strategy', async () => {
  const model = await loadModel(
    withMetadata({ paramMap: { userCol: 'userId', coldStartStrategy: 'DROP', blockSize: 9 } }),
  );
  expect(model.options).toEqual({
    userCol: 'userId',
    itemCol: 'item',
    predictionCol: 'prediction',
    coldStartStrategy: 'drop',
    clip: null,
  });
});

test('a large model loads and answers without starting a worker, in either format', async () => {
  const spark = await withItems(Array.from({ length: 60_000 }, (_, id) => ({ id, features: Array(10).fill(id % 7) })));
  const script = `
    const { loadModel } = await import(${JSON.stringify(new URL('../../dist/index.js', import.meta.url))});
    let workers = 0;
    process.on('worker', () => workers++);
    const [spark, own] = process.argv.slice(1);
    await (await loadModel(spark)).save(own);
    const { length } = (await loadModel(own)).recommend(0, 10);
    process.on('exit', () => console.log(length + ' items, ' + workers + ' workers'));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script, spark, join(folder, 'large')]);
  expect(String(output).trim()).toBe('10 items, 0 workers');
});

test('a damaged folder, or one of another kind, is refused', async () => {
  await expectError(() => loadModel(folder), 'NOT_A_MODEL', /without metadata/);
  await expectError(() => loadModel(withMetadata({ class: 'PipelineModel' })), 'NOT_A_MODEL', /PipelineModel/);
  await expectError(() => loadModel(withMetadata({ rank: 9 })), 'MODEL_DAMAGED', /other than 9 finite factors/);
  const item = { id: 1, features: Array(10).fill(1) };
  await expectError(async () => loadModel(await withItems([item, item])), 'MODEL_DAMAGED', /repeats an id/);
  const withNaN = { id: 1, features: item.features.with(3, Number.NaN) };
  await expectError(async () => loadModel(await withItems([withNaN])), 'MODEL_DAMAGED', /finite/);
  const copy = copyOfSaved();
  rmSync(join(copy, 'itemFactors'), { recursive: true });
  await expectError(() => loadModel(copy), 'MODEL_DAMAGED', /no itemFactors/);
  writeFileSync(firstPart(copy, 'metadata'), '{"class":');
  await expectError(() => loadModel(copy), 'MODEL_DAMAGED', /JSON/);
});
