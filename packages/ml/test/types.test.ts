import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compile } from '../../core/test/support/compiler.js';

test('a first script, from files to recommendations, compiles as a user would write it', async () => {
  expect(
    await compile(
      '--noEmit',
      fileURLToPath(new URL('../../../examples/test/fixtures/first-script.ts', import.meta.url)),
    ),
  ).toBe('');
});

test('another package can emit declarations for the frames and columns that it exports', async () => {
  const file = fileURLToPath(new URL('./fixtures/exported-frames.ts', import.meta.url));
  expect(await compile('--noEmit', '--declaration', file)).toBe('');
});
