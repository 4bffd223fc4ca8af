import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseFile } from 'fast-csv';
import { afterAll, describe, expect, test } from 'vitest';
import { generateMovieLens, writeCsv } from '../../dist/generate/index.js';

const root = mkdtempSync(join(tmpdir(), 'millrace-generate-'));
afterAll(() => rmSync(root, { recursive: true }));

function generate(options) {
  const folder = mkdtempSync(join(root, 'set-'));
  generateMovieLens(folder, options);
  return folder;
}

const text = (folder, name) => readFileSync(join(folder, name), 'utf8');

function readRatings(folder) {
  const [header, ...lines] = text(folder, 'ratings.csv').trimEnd().split('\n');
  expect(header).toBe('userId,movieId,rating,timestamp');
  expect(lines.filter((line) => !/^[1-9]\d*,[1-9]\d*,(0\.5|[1-4]\.[05]|5\.0),\d{9,10}$/.test(line))).toEqual([]);
  return lines.map((line) => line.split(',').map(Number));
}

function sortedCounts(keys) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts.values()].sort((a, b) => a - b);
}

const median = (sorted) => sorted[sorted.length >> 1];

describe('generated MovieLens files', () => {
  test.each([1, 19, 20, 231, 5003, 100_000])('hold exactly %i ratings, sorted, with no pair twice', (rows) => {
    const ratings = readRatings(generate({ rows }));
    expect(ratings).toHaveLength(rows);
    const pairs = ratings.map(([user, movie]) => user * 1e6 + movie);
    expect(pairs.every((pair, i) => i === 0 || pairs[i - 1] < pair)).toBe(true);
    expect(sortedCounts(ratings.map(([user]) => user))[0]).toBeGreaterThanOrEqual(Math.min(20, rows));
  });

  test('have long tails of users and of movies', () => {
    const ratings = readRatings(generate({ rows: 100_000 }));
    const byUser = sortedCounts(ratings.map(([user]) => user));
    expect(byUser).toHaveLength(650);
    expect(median(byUser)).toBeLessThan(90);
    expect(byUser.at(-1)).toBeGreaterThan(1000);
    const byMovie = sortedCounts(ratings.map(([, movie]) => movie));
    expect(median(byMovie)).toBeLessThan(10);
    expect(byMovie.at(-1)).toBeGreaterThan(200);
  });

  test('list every rated movie once, under sparse ids, with titles that need quoting', async () => {
    const folder = generate({ rows: 20_000 });
    const movies = await parseFile(join(folder, 'movies.csv'), { headers: true }).toArray();
    const ids = new Set(movies.map((movie) => Number(movie.movieId)));
    expect(ids.size).toBe(movies.length);
    expect(Math.max(...ids)).toBeGreaterThan(3 * movies.length);
    expect(readRatings(folder).every(([, movie]) => ids.has(movie))).toBe(true);
    expect(movies.every(({ title }) => /^\S.* \(\d{4}\)$/.test(title))).toBe(true);
    for (const mark of [',', '"', 'é']) expect(movies.some(({ title }) => title.includes(mark))).toBe(true);
    expect(new Set(movies.flatMap(({ genres }) => genres.split('|'))).size).toBe(20);
  });

  test('depend on the seed alone', () => {
    const [first, again, other] = [7, 7, 8].map((seed) => generate({ rows: 3000, seed }));
    for (const name of ['ratings.csv', 'movies.csv']) {
      expect(text(again, name)).toBe(text(first, name));
      expect(text(other, name)).not.toBe(text(first, name));
    }
  });

  test.each([0, -5, 1.5, Number.NaN])('are refused for %d rows', (rows) => {
    expect(() => generate({ rows })).toThrow(/whole number of at least 1/);
  });
});

describe('writeCsv', () => {
  test('formats each kind of field', () => {
    const folder = mkdtempSync(join(root, 'fields-'));
    writeCsv(join(folder, 'a.csv'), ['a', 'b,c'], (writer) => {
      writer.integer(0).integer(Number.MAX_SAFE_INTEGER).endRow();
      writer.decimal(5, 3).decimal(12345, 2).endRow();
      writer.label('id', 7, 3).text('say "é"').endRow();
    });
    expect(text(folder, 'a.csv')).toBe('a,"b,c"\n0,9007199254740991\n0.005,123.45\nid007,"say ""é"""\n');
  });

  test('leaves no file when writing fails', () => {
    const folder = mkdtempSync(join(root, 'failed-'));
    const fail = () => {
      throw new Error('halfway');
    };
    expect(() => writeCsv(join(folder, 'a.csv'), ['a'], fail)).toThrow('halfway');
    expect(readdirSync(folder)).toEqual([]);
  });
});
