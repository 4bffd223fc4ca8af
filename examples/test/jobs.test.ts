import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPostgres } from '@millrace/services/postgres';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { generateMovieLens } from '../dist/generate/index.js';
import { userFolder } from './npm-start.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const { folder, start, startInBackground, read, results } = userFolder();

function smallData(name) {
  const movies = generateMovieLens(join(folder, name), { rows: 3000 }, { users: 40, movies: 200 });
  return movies.map(({ id }) => id);
}

async function emptyDatabase() {
  const server = await startPostgres();
  const client = new pg.Client(server.url);
  await client.connect();
  onTestFinished(() => client.end().finally(server.stop));
  const tables = async () => (await client.query("select tablename from pg_tables where schemaname = 'public'")).rows;
  return { server, client, tables };
}

test('scalable drops its tables when its command is ended', async () => {
  const { server, tables } = await emptyDatabase();
  smallData('ended');
  const command = startInBackground('scalable', '--data', 'ended', '--out', 'ended', '--postgres', server.url);
  await expect.poll(tables, { timeout: 100_000 }).not.toEqual([]);
  command.kill();
  // The job's process holds the pipes too, so they close only once it has ended.
  await once(command, 'close');
  expect(await tables()).toEqual([]);
  expect(existsSync(join(folder, 'ended/scalable/results.json'))).toBe(false);
});

test('scalable leaves a given database as it found it, and a title stays text', async () => {
  const { server, client, tables } = await emptyDatabase();
  await client.query('create table ratings as select 42 as mine');
  const rows = smallData('titles').map((id) => `${id},</script><b>${id},Comedy\n`);
  writeFileSync(join(folder, 'titles/movies.csv'), `movieId,title,genres\n${rows.join('')}`);

  const { status, stdout, stderr } = start(
    'scalable',
    '--quick',
    '--data',
    'titles',
    '--out',
    'pg',
    '--postgres',
    server.url,
  );
  expect([status, stderr]).toEqual([0, '']);
  expect(await tables()).toEqual([{ tablename: 'ratings' }]);
  expect((await client.query('table ratings')).rows).toEqual([{ mine: 42 }]);
  const page = read('pg/scalable/report.html');
  expect(page).toContain('&lt;/script&gt;&lt;b&gt;');
  expect(page + stdout).not.toContain(new URL(server.url).password);
});

test('one job fails, and the others run on ratings alone and name the files that they lack', async () => {
  smallData('bare');
  rmSync(join(folder, 'bare/movies.csv'));
  const server = await startPostgres();
  onTestFinished(server.stop);
  const wrongDatabase = `${server.url}_absent`;

  const jobs = ['scalable', 'neighbours', 'hybrid'];
  const { status, stderr } = start(...jobs, '--quick', '--data', 'bare', '--out', 'few', '--postgres', wrongDatabase);
  expect(stderr).toMatch(/^scalable failed.*postgres_absent.*Failed: scalable\n$/s);
  expect(status).toBe(1);
  expect(read('few/neighbours/report.html')).toContain('needs movies.csv');
  expect(read('few/hybrid/report.html')).toMatch(/needs tags.csv.*needs movies.csv/s);
  expect(Object.keys(results('few', 'hybrid').figures)).toContain('novelty at k = 10');
});

test('--ui serves the page of jobs while one runs, and lets it end', async () => {
  smallData('watched');
  const command = startInBackground('hybrid', '--quick', '--ui', '--data', 'watched', '--out', 'watched');
  const closed = once(command, 'close');
  let printed = '';
  command.stdout.on('data', (text) => {
    printed += text;
  });
  await expect.poll(() => printed, { timeout: 100_000 }).toContain('Describe each movie');
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(printed);
  expect((await (await fetch(`${url}/api/jobs`)).json()).jobs).not.toEqual([]);
  expect(await closed).toEqual([0, null]);
});

test.skipIf(!DATA)('on ml-latest-small, hybrid reproduces its study', () => {
  expect(start('hybrid', '--quick', '--data', DATA, '--out', 'real').status).toBe(0);
  const { generated, figures } = results('real', 'hybrid');
  expect(generated).toBe(false);
  expect(figures['mean cosine'].measured).toBeCloseTo(0.216056, 6);
  const compared = Object.values(figures).filter(({ published }) => published !== undefined);
  expect(compared).toHaveLength(10);
  for (const { name, kind, measured, published } of compared) {
    expect(Math.abs(measured - published), name).toBeLessThan(kind === 'statistic' ? 0.00005 : 0.02);
  }
});
