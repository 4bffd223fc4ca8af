import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compile } from '../../../core/test/support/compiler.js';

test("a search keeps its estimator's options and model, and a split its frame's columns", async () => {
  expect(await compile('--noEmit', fileURLToPath(new URL('../fixtures/tuned-script.ts', import.meta.url)))).toBe('');
});
