import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createSession } from '@millrace/core';
import { Report } from '@millrace/report';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { failure, pageWith } from './page.js';

const session = createSession({ workers: 2, bigint: true });
afterAll(() => session.stop());

test('a table shows every type of value', async () => {
  const df = session.sql(`SELECT 9007199254740993 AS big, 123456 AS movieId, 1995 AS year, 1234 AS votes, NULL AS gap,
    DATE '2024-02-29' AS day, TIMESTAMP '2024-02-29 10:30:00' AS time, array('a', 'b') AS list,
    named_struct('n', 1) AS struct, unhex('0102') AS bytes, double('nan') AS nan, 1e-9 AS tiny`);
  const page = await pageWith((report) => report.table(df));
  expect(page.texts('th')).toEqual(df.columns);
  expect(page.texts('td').join('|')).toBe(
    '9007199254740993|123456|1995|1,234|–|2024-02-29|2024-02-29 10:30:00|a, b|{n: 1}|2 bytes|NaN|1.00e-9',
  );
});

test('a column of numbers has the same decimals throughout, or its own format', async () => {
  const rows = [4, 3.25].map((mean) => ({ mean }));
  const columns = ['mean', { column: 'mean', label: 'Share', format: 'percent' }];
  const page = await pageWith((report) => report.table(rows, { columns }));
  expect(page.texts('th, td')).toEqual(['mean', 'Share', '4.00', '400%', '3.25', '325%']);
});

test('key figures in succession share a row', async () => {
  const one = (value) => [{ label: '', value }];
  const page = await pageWith((report) => report.keyFigures(one(1)).keyFigures(one(2)).text('').keyFigures(one(3)));
  expect(page.texts('dl')).toEqual(['12', '3']);
});

test('a table says when it cuts rows, and never cuts a character in two', async () => {
  const df = session.range(1_000_000).selectExpr("'😀😀😀😀' AS text");
  const page = await pageWith((report) => report.table(df, { maxRows: 2, truncate: 3 }));
  expect(page.texts('td')).toEqual(['😀😀…', '😀😀…']);
  expect(page.caption).toBe('The first 2 of 1,000,000 rows.');
});

test('a table shows both of two columns with one name, and names with dots', async () => {
  const df = session.sql('SELECT 1 AS a, 2 AS a, 3 AS `b.c`');
  expect((await pageWith((report) => report.table(df))).texts('td')).toEqual(['1', '2', '3']);
});

test('blocks keep the order of the calls, and one that fails is left out', async () => {
  const page = await pageWith(async (report) => {
    report.table(session.range(1), { title: 'first' });
    await expect(report.table(session.range(1), { columns: ['di'] })).rejects.toMatchObject(
      failure('UNRESOLVED_COLUMN', /`id`/),
    );
    report.text('second');
  });
  expect(page.texts('figcaption, main > p')).toEqual(['first', 'second']);
});

test.each(['javascript:alert(1)', ' JaVa\nscript:alert(1)', 'data:text/html,x'])('a link to %j is refused', (href) => {
  expect(() => new Report('Test').links([{ label: 'x', href }])).toThrow(/relative URL/);
});

test('save makes the folder and replaces the file, and a failure leaves nothing behind', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'millrace-report-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'out', 'report.html');
  await new Report('Old').save(path);
  await new Report('New').save(path);
  expect(await readFile(path, 'utf8')).toContain('<h1>New</h1>');
  await expect(new Report('New').save(join(folder, 'out'))).rejects.toMatchObject(failure('TASK_WRITE_FAILED', /out/));
  expect(await readdir(folder, { recursive: true })).toEqual(['out', join('out', 'report.html')]);
});

test('a cell may break after each bar, and keeps its text', async () => {
  const { texts } = await pageWith((report) => report.table([{ genres: 'Action|<b>|Drama' }]));
  expect(texts('td')).toEqual(['Action|<b>|Drama']);
  expect(texts('td wbr')).toHaveLength(2);
});
