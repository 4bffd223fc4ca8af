import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { col } from '@millrace/core';
import { ALS } from '@millrace/ml';
import { type SparkServer, startSpark } from '@millrace/services/spark';
import { connect } from '@millrace/spark';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { largestGap } from '../../../ml/test/support.js';
import { localSession, scratchFolder } from './sessions.js';
import { TEST_SETTINGS } from './start-server.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const ROOT = join(import.meta.dirname, '../../../..');
const local = localSession();
const folder = scratchFolder();

describe.skipIf(!DATA)('on two executor processes', () => {
  const movieLens = (name) => join(DATA, 'ml-latest-small', name);
  let server: SparkServer;
  beforeAll(async () => {
    server = await startSpark({ master: 'local-cluster[2,1,1024]', settings: TEST_SETTINGS });
  });
  afterAll(() => server?.stop());

  test('the first script runs with its session line changed, and toLocal before recommend', async () => {
    const script = readFileSync(join(ROOT, 'examples/test/fixtures/first-script.ts'), 'utf8')
      .replace('createSession();', `await (await import('@millrace/spark')).connect('${server.url}');`)
      .replace('model.recommend', '(await model.toLocal()).recommend')
      // The cluster has a working folder of its own.
      .replace(/'(\w+\.csv)'/g, (_, name) => JSON.stringify(movieLens(name)));
    writeFileSync(join(folder, 'first.ts'), script);
    const args = [join(ROOT, 'packages/cli/bin/millrace.js'), 'run', join(folder, 'first.ts')];
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args, {
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    expect(stderr).toBe('');
    expect(stdout).toMatch(/318\D+4\.429\d*\D+317\D+Shawshank/);
    expect(Math.abs(Number(/^\d\.\d+$/m.exec(stdout)?.[0]) - 0.88)).toBeLessThan(0.02);
    expect(stdout.match(/\{ item: \d+, score: [\d.]+ \}/g)).toHaveLength(10);
  });

  test("Spark's predictions are within 0.001 of the local engine's", async () => {
    const spark = await connect(server.url);
    onTestFinished(() => spark.stop());
    const [{ params, scored }] = JSON.parse(
      readFileSync(join(ROOT, 'packages/ml/test/conformance/als.json'), 'utf8'),
    ).cases;
    const predict = async (session) => {
      const ratings = await session.read.csv(movieLens('ratings.csv'));
      const remainder = col('userId').plus(col('movieId')).mod(5);
      const als = new ALS({ userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop', ...params });
      const model = await als.fit(ratings.filter(remainder.neq(0)));
      const rows = await model
        .transform(ratings.filter(remainder.eq(0)))
        .orderBy('userId', 'movieId')
        .collect();
      return rows.map(({ prediction }) => prediction);
    };
    const predictions = await predict(spark);
    expect(predictions).toHaveLength(scored);
    expect(largestGap(predictions, await predict(local))).toBeLessThan(0.001);
  });
});
