import { expect, test } from 'vitest';
import { workspace } from './support.js';

const { millrace, start } = workspace({
  'job.ts': `import { DataFrame, type Session, udf } from '@millrace/core';
    const base: number = await Promise.resolve(3);
    export default async ({ session, args }: { session: Session; args: string[] }) => {
      const twice = udf({ module: new URL('./twice.js', import.meta.url), export: 'twice' }, 'long');
      const df = session.range(100_000).select(twice('id').as('n'));
      console.log(JSON.stringify([base, args, df instanceof DataFrame, await df.selectExpr('max(n) m').first()]));
    };`,
  'no-default.ts': `console.error('ran' as string);`,
  'no-function.cjs': `console.error('ran');`,
  'twice.ts': 'export const twice = (n: number): number => 2 * n;',
  'misspelt.ts': `interface Unused {}\nimport { createSession } from '@millrace/core';\ncreateSession().range(1).select('di');`,
  'in-worker.ts': `export default async ({ session }) => {
  const df = session.range(100_000).selectExpr('sum(1 / (id - 7))');
  await df.show();
};`,
  'broken.ts': 'const a = 1;\nconst = 2;',
  'own-status.mjs': 'console.log(process.argv.slice(2).join()); process.exitCode = 7;',
  'waits.ts': `process.stdout.write('ready\\n', () => { for (;;); });`,
});

test('a script outside any project imports Millrace, and its default export gets a session and arguments', async () => {
  expect(await millrace('run', 'job.ts', '--workers', '1', '--', '007', '--help')).toEqual({
    status: 0,
    stdout: '[3,["007","--help"],true,{"m":199998}]\n',
    stderr: '',
  });
});

test.each([
  ['misspelt.ts', /Did you mean `id`.*\nAt misspelt\.ts:3:26\n {2}\| createSession\(\)/s],
  ['in-worker.ts', /zero.*\nAt in-worker\.ts:3:12\n {2}\| {3}await df\.show\(\);/is],
  ['broken.ts', /broken\.ts:2:6/],
  ['absent.ts', /There is no script at absent\.ts/],
])('the error of %s points at the script, without a stack', async (script, message) => {
  const { status, stdout, stderr } = await millrace('run', script, '--workers', '1');
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^ +at /m);
});

test('a plain script has its own arguments and exit status', async () => {
  expect(await millrace('run', 'own-status.mjs', '--', 'a', 'b')).toEqual({ status: 7, stdout: 'a,b\n', stderr: '' });
});

test('a signal ends even a busy script', async () => {
  const { child, ended, waitFor } = start(['run', 'waits.ts']);
  await waitFor(/ready/);
  child.kill('SIGTERM');
  expect(await ended).toEqual({ status: 143, stdout: 'ready\n', stderr: '' });
});

test.each([
  [['--master', 'localhost:15002'], 'sc://'],
  [['--master', 'sc://localhost:1', '--workers', '1'], 'workers'],
])('the flags %j are wrong usage', async (flags, words) => {
  const { status, stderr } = await millrace('run', 'job.ts', ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});

test.each([
  ['no-default.ts', /^[^\n]*no default function[^\n]*\nran\n$/],
  ['no-function.cjs', /^ran\n[^\n]*no default function[^\n]*\n$/],
])('flags that %s cannot take are warned of as soon as that is known', async (script, expected) => {
  const { status, stderr } = await millrace('run', script, '--workers', '1');
  expect([status, stderr]).toEqual([0, expect.stringMatching(expected)]);
});
