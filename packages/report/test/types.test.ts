import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compile } from '../../core/test/support/compiler.js';

test('a misspelt column fails to compile, where the rows have a type', async () => {
  const script = fileURLToPath(new URL('fixtures/typed-script.ts', import.meta.url));
  expect(await compile('--noEmit', script)).toBe('');
});
