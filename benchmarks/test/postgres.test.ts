import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { measure } from '../dist/harness/measure.js';
import { postgres } from '../dist/suites/postgres.js';

const dataFolder = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
afterAll(() => rmSync(dataFolder, { recursive: true }));

test.each(postgres.cases({ rows: 3000, workers: 2, dataFolder }))('$name keeps the ratings', async (entry) => {
  await entry.prepare();
  const { engines, problems } = await measure(entry, 1);
  expect(problems).toEqual([]);
  for (const { checksum, peakBytes } of engines) {
    expect(checksum.rows).toBe(3000);
    expect(peakBytes).toBeGreaterThan(1e6);
  }
  expect(readdirSync(join(dataFolder, 'ratings-3000')).filter((name) => name.startsWith('.'))).toEqual([]);
});
