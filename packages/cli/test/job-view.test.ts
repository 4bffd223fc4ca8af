import { expect, test } from 'vitest';
import { HAS_TERMINAL, lines, RATINGS, workspace } from './support.js';

const { millrace, start, onTerminal } = workspace({
  'ratings.csv': lines(RATINGS),
  'bad.ts': `export default ({ session }) => session.range(2).selectExpr('1 / id').collect();`,
  'job.ts': `import { text } from 'node:stream/consumers';
    export default async ({ session }) => {
      console.log(await session.range(5).count());
      await text(process.stdin);
    };`,
});
const ADDRESS = /http:\/\/127\.0\.0\.1:\d+(?=\s)/;
const jobsAt = async (url) => (await fetch(`${url}/api/jobs`)).text();

test("run --ui shows the script's jobs while it runs, and in a pipe ends with it", async () => {
  const { child, ended, waitFor } = start(['run', 'job.ts', '--ui', '--ui-port', '0']);
  const [url] = await waitFor(ADDRESS, 'stderr');
  await waitFor(/5\n/);
  expect(await jobsAt(url)).toContain('"count"');
  child.stdin.end();
  expect(await ended).toEqual({ status: 0, stdout: '5\n', stderr: `The job view is at ${url}\n` });
});

test("sql --ui keeps the address out of the query's output", async () => {
  const result = await millrace('sql', 'select 1 n', '--format', 'csv', '--ui-port', '0');
  expect(result).toEqual({ status: 0, stdout: 'n\n1\n', stderr: expect.stringMatching(ADDRESS) });
});

test.skipIf(!HAS_TERMINAL)('on a terminal, the view of train stays until Ctrl-C', async () => {
  const { ended, waitFor, type } = onTerminal('train ratings.csv -o a.model --holdout 0 --ui-port 0'.split(' '));
  const [url] = await waitFor(ADDRESS);
  await waitFor(/saved to a\.model.*until Ctrl-C/s);
  expect(await jobsAt(url)).toContain('fit ALS');
  type('\x03');
  expect((await ended).status).toBe(0);
});

test.skipIf(!HAS_TERMINAL).each([[['sql', 'select 1 / id from range(2)']], [['run', 'bad.ts']]])(
  'on a terminal, the view stays after %j has failed, to show the failure',
  async (args) => {
    const { ended, waitFor, type } = onTerminal([...args, '--ui-port', '0']);
    const [url] = await waitFor(ADDRESS);
    await waitFor(/divided by zero.*until Ctrl-C/s);
    expect(await jobsAt(url)).toContain('"failed"');
    type('\x03');
    expect((await ended).status).toBe(1);
  },
);
