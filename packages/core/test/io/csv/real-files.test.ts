import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseString } from 'fast-csv';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { reading } from '../reading.js';

const { readPath, read, open } = reading('csv');
const DATA = process.env.MILLRACE_TEST_DATA ?? '';

const fastCsv = (path) => parseString(readFileSync(path, 'utf8')).toArray();
const save = (rows, sep, lineEnd = '\n') => {
  const cell = (text) => (text.includes(sep) || /["\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => row.map(cell).join(sep) + lineEnd).join('');
};

describe.skipIf(!existsSync(join(DATA, 'ml-latest-small')))('public data', () => {
  test.each(['movies', 'ratings', 'tags', 'links'])(
    'MovieLens %s.csv reads the same however it is saved',
    async (name) => {
      const all = await fastCsv(join(DATA, `ml-latest-small/${name}.csv`));
      const inLatin = (row) => iconv.decode(iconv.encode(row.join(), 'windows-1252'), 'windows-1252') === row.join();
      const [header, ...body] = all.slice(0, 3000).filter(inLatin);
      const rows = [header, ...body];
      const clean = await read(save(rows, ','));
      expect(clean.rows).toHaveLength(body.length);
      const blank = header.map(() => '');
      const forms = {
        'UTF-16 and tabs': iconv.encode(save(rows, '\t', '\r\n'), 'utf-16'),
        'UTF-16 big-endian': iconv.encode(save(rows, ','), 'utf-16be', { addBOM: true }),
        'Windows-1252': iconv.encode(save(rows, ';', '\r\n'), 'windows-1252'),
        bars: save(rows, '|', '\r'),
        'upper case': save([header.map((text) => text.toUpperCase()), ...body], ','),
        'empty rows': save([blank, header, [], ...body.flatMap((row, at) => (at % 9 ? [row] : [row, blank, []]))], ','),
        title: `MovieLens, exported 2024\n\n${save(rows, ';')}`,
        'padded title': save([['MovieLens', ...blank.slice(1)], ...rows], ','),
        'no header, tabs': save(body, '\t'),
        'no header, ::': body.map((row) => `${row.join('::').replace(/^(\d+::\d+::)"(.*)"/, '$1"""$2"""')}\n`).join(''),
        'no header, bars, Latin-1': iconv.encode(save(body, '|'), 'windows-1252'),
        'decimal commas': save(
          rows.map((row) => row.map((text) => text.replace(/^(\d)\.(\d)$/, '$1,$2'))),
          ';',
        ),
      };
      for (const [form, content] of Object.entries(forms)) {
        const { schema, rows: found } = await read(content, { partitionBytes: 20_000 });
        expect(Object.values(schema), form).toEqual(Object.values(clean.schema));
        expect(found, form).toEqual(clean.rows);
      }
    },
  );

  test('movies_metadata.csv keeps the line breaks inside its quotes', async () => {
    const path = join(DATA, 'kaggle-movies/movies_metadata.csv');
    const [, ...expected] = await fastCsv(path);
    const { rows } = await readPath(path, { inferSchema: false, partitionBytes: 50_000 });
    expect(rows.some((row) => row.some((cell) => /[\r\n]/.test(cell)))).toBe(true);
    const trimmed = (table) => table.map((row) => row.map((cell) => (cell ?? '').trim()));
    expect(trimmed(rows)).toEqual(trimmed(expected));
  });

  test('the genres of movies_metadata.csv explode through from_python', async () => {
    const path = join(DATA, 'kaggle-movies/movies_metadata.csv');
    const [header, ...rows] = await fastCsv(path);
    const written = rows.flatMap((row) => [...row[header.indexOf('genres')].matchAll(/'name': '([^']*)'/g)]);
    const genres = (await open(path)).selectExpr(
      "explode(from_python(genres, 'array<struct<id:int,name:string>>')) as genre",
    );
    expect((await genres.collect()).map((row) => row.genre.name)).toEqual(written.map((match) => match[1]));
  });
});
