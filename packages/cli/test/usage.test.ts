import { describe, expect, test } from 'vitest';
import { HAS_TERMINAL, workspace } from './support.js';

const { millrace, start, onTerminal } = workspace({
  'trace.mjs': `import { register } from 'node:module';
    register('data:text/javascript,' + encodeURIComponent(\`import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(2, url + '\\\\n'), next(url, context));\`));`,
});

test('help lists the commands with examples, and loads no other package of Millrace', async () => {
  const { status, stdout, stderr } = await start(['--help'], { NODE_OPTIONS: '--import ./trace.mjs' }).ended;
  expect(status).toBe(0);
  for (const name of ['run', 'sql', 'describe', 'train', 'recommend', 'serve'])
    expect(stdout).toContain(`millrace ${name} `);
  expect(stdout).toContain('Examples:');
  expect(stderr).toContain('/cli/dist/commands.js');
  expect(stderr.split('\n').filter((url) => url.startsWith('file:') && !url.includes('/cli/'))).toEqual([]);
});

test("a command's help needs none of its arguments", async () => {
  const { status, stdout } = await millrace('train', '--help');
  expect(status).toBe(0);
  expect(stdout).toMatch(/--reg-param.*Examples:/s);
});

test.each([
  [[], 'Name a command'],
  [['trian'], 'Did you mean train?'],
  [['train', 'r.csv'], 'Missing required argument: out'],
  [['describe', 'r.csv', '--wrokers', '2'], 'Unknown argument: wrokers'],
  [['describe', 'r.csv', '--workers', '1', '--workers', '1'], '--workers may be given only once'],
  [['describe', 'r.csv', '--memory-limit', 'lots'], '--memory-limit must be a number of bytes'],
  [['recommend', 'm', '--user', '1', '-k', 'ten'], '-k must be a whole number of at least 1, but is "ten"'],
  [['sql', 'select 1', '--format', 'xml'], 'Choices: "table", "csv"'],
])('%j is wrong usage', async (args, message) => {
  expect(await millrace(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('the completion script asks the command, which knows its commands and options', async () => {
  expect((await millrace('completion')).stdout).toContain('--get-yargs-completions');
  expect((await millrace('--get-yargs-completions', 'millrace', 'tr')).stdout).toMatch(/^train/m);
  expect((await millrace('--get-yargs-completions', 'millrace', 'train', '--tu')).stdout).toMatch(/^--tune/m);
});

describe.skipIf(!HAS_TERMINAL)('on a terminal', () => {
  test('an error is coloured, unless NO_COLOR is set', async () => {
    expect((await onTerminal(['trian']).ended).stdout).toContain('\x1b[31merror:');
    expect((await onTerminal(['trian'], { NO_COLOR: '1' }).ended).stdout).toMatch(/^millrace: error: Did you mean/);
  });
});
