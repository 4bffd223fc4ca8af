import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ensureTable } from '../dist/data/table.js';
import { KeptProcesses } from '../dist/harness/kept-processes.js';
import { measure } from '../dist/harness/measure.js';
import { findAbsent } from '../dist/harness/peers.js';
import { problemsOf } from '../dist/results/results.js';
import { postgres } from '../dist/suites/postgres.js';

const dataFolder = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
afterAll(() => rmSync(dataFolder, { recursive: true }));

test.each(postgres.cases({ rows: 3000, workers: 2, dataFolder }))('$name keeps the ratings', async (entry) => {
  await ensureTable(entry.tables[0]);
  const absent = findAbsent(['psql'], 'python3').map(({ engine }) => engine);
  const entrants = entry.entrants.filter(({ engine }) => !absent.includes(engine));
  const result = await measure({ ...entry, entrants }, { runs: 1, onceOver: 60, timeout: 60 }, new KeptProcesses());
  expect(problemsOf(result)).toEqual([]);
  const { engines } = result;
  for (const { checksum, peakBytes } of engines) {
    expect(checksum.rows).toBe(3000);
    expect(peakBytes).toBeGreaterThan(1e6);
  }
  expect(readdirSync(join(dataFolder, 'ratings-3000')).filter((name) => name.startsWith('.'))).toEqual([]);
});
