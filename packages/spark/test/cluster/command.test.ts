import { expect, test } from 'vitest';
import { workspace } from '../../../cli/test/support.js';
import { SPARK_URL, sparkSession, untilServerIsBusy } from './sessions.js';

const session = await sparkSession();
const { millrace, start } = workspace({
  'job.ts': `export default async ({ session }) => {
    const df = session.range(5).selectExpr('sum(id) AS total');
    console.log(await df.first(), (await df.explainString()).split('\\n')[0]);
  };`,
  'long.ts': `export default ({ session }) => session.range(1e12).selectExpr('max(hash(id))').collect();`,
  'fails.ts': `export default ({ session }) => session.range(1).selectExpr('1 / id').collect();`,
});

test('run --master gives a script a session on Spark', async () => {
  const { status, stdout } = await millrace('run', 'job.ts', '--master', SPARK_URL);
  expect([status, stdout]).toEqual([0, '{ total: 10 } == Physical Plan ==\n']);
});

test("Spark's error fails the command, at the script's line", async () => {
  const { status, stderr } = await millrace('run', 'fails.ts', '--master', SPARK_URL);
  expect(status).toBe(1);
  expect(stderr).toMatch(/DIVIDE_BY_ZERO.*fails\.ts:1/s);
});

test("a signal ends the script's query on the server", async () => {
  const { child, ended } = start(['run', 'long.ts', '--master', SPARK_URL]);
  await untilServerIsBusy(session);
  child.kill('SIGTERM');
  expect((await ended).status).toBe(143);
  // The query took every core.
  expect(await session.range(1e6).count({ signal: AbortSignal.timeout(20_000) })).toBe(1e6);
});
