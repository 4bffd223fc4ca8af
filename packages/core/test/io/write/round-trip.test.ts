import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { tableFromIPC } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { duckColumns } from '../duckdb.js';
import { COMMON, fixture } from '../foreign-values.js';
import { randomTables, tableOf, testSession, typesOf, valuesOf } from '../frames.js';
import { scratchFolder } from '../scratch-folder.js';

const { session, warnings, frameOf } = testSession();
const { folder } = scratchFolder();
const RUNS = Number(process.env.MILLRACE_FUZZ_RUNS ?? 40);
const FULL = { depth: null, maxArrayLength: null };
const formatOf = (name) => /csv|json|parquet|arrow/.exec(name.replace('tsv', 'csv'))[0];

async function written(frame, name, options = {}) {
  const path = join(folder({}), name);
  await (await frame).write[formatOf(name)](path, options);
  return path;
}

const textOf = async (table, name, options?) => readFileSync(await written(frameOf(table), name, options), 'utf8');

const EDGES = {
  long: ['long', -(2n ** 63n), 2n ** 63n - 1n, null, 3_000_000_001],
  double: ['double', NaN, -0, -Infinity, 0.1 + 0.2],
  text: ['string', '', null, ' a,"b"\n\\', 'NA'],
  at: ['timestamp', -1, 1_709_201_472_000_001, null, 0],
  day: ['date', -1, 19_782, 0, null],
  flag: ['boolean', true, false, null, true],
};

describe.each(['csv', 'json', 'parquet', 'arrow'])('%s', (format) => {
  const isText = format === 'csv' || format === 'json';

  test.each([`one.${format}`, `${format}-parts`])('%s reads back equal with no options', async (name) => {
    expect(await tableOf(session.read[format](await written(frameOf(EDGES), name)))).toEqual(EDGES);
  });

  test('random tables read back equal', async () => {
    for (const table of randomTables(RUNS, format === 'csv')) {
      const path = await written(frameOf(table), `random.${format}`);
      expect(await tableOf(session.read[format](path, isText ? { schema: typesOf(table) } : {}))).toEqual(table);
    }
  });

  test.each([`many.${format}`, `many-${format}`])('%s keeps the order of rows from the workers', async (name) => {
    const frame = session.range(1_200_000).selectExpr('id', 'cast(id % 1000 as string) || "x" as text');
    const back = await (await session.read[format](await written(frame, name))).toArrow();
    const ids = back.getChild('id').toArray();
    expect([ids.length, ids.every((id, at) => Number(id) === at)]).toEqual([1_200_000, true]);
    expect(back.getChild('text').get(1_199_999)).toBe('999x');
  });

  // JSON has nowhere to keep them.
  test.each(format === 'json' ? [] : [`none.${format}`, `none-${format}`])('%s keeps its columns', async (name) => {
    const back = await session.read[format](await written((await frameOf(EDGES)).limit(0), name));
    expect([back.columns, await back.count()]).toEqual([Object.keys(EDGES), 0]);
  });

  test.each([
    [['genre', '1', '2', '3']],
    [['genre', '10', '2', 'null']],
    [['7', '-0.5', '1.0E7']],
    [['genre', '2024-01-01', '2024-02-01']],
    [['genre', 'false', 'true']],
    [['2024']],
  ])('the names %j of a pivot are kept', async (names) => {
    const valuesUnder = (name) => (name === 'genre' ? ['string', 'War', 'Noir'] : ['double', 1.5, 2.5]);
    const table = Object.fromEntries(names.map((name) => [name, valuesUnder(name)]));
    for (const name of [`pivot.${format}`, `pivot-${format}`]) {
      const path = await written((await frameOf(table)).select(...names.map((name) => `\`${name}\``)), name);
      const back = await session.read[format](path);
      expect([back.columns, await tableOf(back)]).toEqual([names, table]);
    }
  });

  test('any name of a column is kept', async () => {
    const table = Object.fromEntries(['__proto__', 'a.b', 'a`b', 'x,"y"', 'é'].map((name) => [name, ['double', 1.5]]));
    expect(await tableOf(session.read[format](await written(frameOf(table), `names.${format}`)))).toEqual(table);
  });
});

describe('DuckDB reads', () => {
  test.each(['snappy', 'gzip', 'none'])('our Parquet, with %s', async (compression) => {
    // DuckDB's Node client drops a byte-order mark at the start of a string.
    for (const table of [EDGES, ...randomTables(RUNS).filter((random) => !inspect(random, FULL).includes('\ufeff'))]) {
      const path = await written(frameOf(table), 'a.parquet', { compression });
      expect(await duckColumns(`from '${path}'`)).toEqual(valuesOf(table));
    }
  });

  test('our Parquet of every type', async () => {
    const path = await written(session.read.arrow(fixture('polars.arrow')), 'a.parquet');
    expect(await duckColumns(`from '${path}'`)).toEqual(valuesOf(COMMON));
    expect(await tableOf(session.read.parquet(path))).toEqual(COMMON);
  });

  test('our row groups and their statistics', async () => {
    const frame = session
      .range(300_000)
      .selectExpr('id - 5 as n', 'id % 500 / 2 as half', 'cast(id as string) as text');
    const path = await written(frame, 'a.parquet');
    const bounds = await duckColumns(`select min(stats_min_value::double) low, max(stats_max_value::double) high
      from parquet_metadata('${path}') where path_in_schema <> 'text' group by column_id order by column_id`);
    expect(bounds).toEqual({ low: [-5, -0], high: [299_994, 249.5] });
    const totals = await duckColumns(
      `select sum(n)::long n, sum(half) half, count(*) filter (text = '299999') hits from '${path}'`,
    );
    expect(totals).toEqual({ n: [(299_999 * 300_000) / 2 - 1_500_000], half: [124.75 * 300_000], hits: [1] });
  });

  test.each(['a.csv', 'a.csv.gz', 'a.tsv', 'a.json', 'a.jsonl.gz'])('our %s', async (name) => {
    const path = await written(frameOf(EDGES), name);
    const columns = "{ long: 'long', double: 'double', text: 'text', 'at': 'timestamp', day: 'date', flag: 'bool' }";
    const reader = name.includes('json') ? `read_json('${path}'` : `read_csv('${path}', allow_quoted_nulls = false`;
    expect(await duckColumns(`from ${reader}, columns = ${columns})`)).toEqual(valuesOf(EDGES));
  });
});

test.each(['a.arrow', 'a.arrows'])('apache-arrow reads our %s', async (name) => {
  const bytes = readFileSync(await written(session.read.arrow(fixture('polars.arrow')), name));
  expect(bytes.toString('latin1').startsWith('ARROW1')).toBe(name === 'a.arrow');
  expect(await tableOf(session.fromArrow(tableFromIPC(bytes)))).toEqual(COMMON);
});

test('a changed byte in our Parquet fails its checksum', async () => {
  const path = await written(session.range(1000), 'a.parquet', { compression: 'none' });
  writeFileSync(path, readFileSync(path).fill(0xff, 500, 501));
  await expect(tableOf(session.read.parquet(path))).rejects.toThrow(/a.parquet: .*checksum/);
});

describe('text', () => {
  const TABLE = { n: ['double', 4, -2.5, 1e7], s: ['string', '', null, 'a "b"'], t: ['timestamp', 500_000, null, 0] };

  test('of CSV follows RFC 4180', async () => {
    expect(await textOf(TABLE, 'a.csv')).toBe(
      'n,s,t\n4.0,"",1970-01-01T00:00:00.5Z\n-2.5,,\n1.0E7,"a ""b""",1970-01-01T00:00:00Z\n',
    );
  });

  test('of CSV may have any separator, and no header', async () => {
    const table = { a: ['int', -1], b: ['string', 'x-y'] };
    expect(await textOf(table, 'a.csv', { sep: '::', header: false })).toBe('-1::x-y\n');
    expect(await textOf(table, 'a.csv', { sep: '-' })).toBe('a-b\n"-1"-"x-y"\n');
  });

  test('for a spreadsheet has a mark and no formulas', async () => {
    const table = { '=a': ['string', '=1+1', '+1', '-1', '@x', '\t=1', 'x;=1'], n: ['int', ...Array(6).fill(-1)] };
    const cells = ["'=1+1", "'+1", "'-1", "'@x", "'\t=1", 'x;=1'].map((cell) => `"${cell}",-1\r\n`);
    expect(await textOf(table, 'a.csv', { excel: true })).toBe(`\ufeff"'=a",n\r\n${cells.join('')}`);
  });

  test('of one column is not taken for several', async () => {
    const table = { genres: ['string', 'a|b', 'c|d', 'e;f', 'g h'] };
    expect(await tableOf(session.read.csv(await written(frameOf(table), 'a.csv')))).toEqual(table);
  });

  test('with a row of nulls warns of how to read it back', async () => {
    warnings.length = 0;
    const table = { a: ['int', 1, null, 2] };
    const path = await written(frameOf(table), 'a.csv');
    expect(warnings).toEqual([expect.stringContaining('keepEmptyRows')]);
    expect(await tableOf(session.read.csv(path, { keepEmptyRows: true }))).toEqual(table);
  });

  test('of JSON has an object on each line', async () => {
    const table = {
      'a"': ['array<struct<x:float,y:binary>>', [[Math.fround(0.1), Uint8Array.of(255)], null], null],
      s: ['string', '\0\\é', ''],
    };
    expect(gunzipSync(readFileSync(await written(frameOf(table), 'a.json.gz'))).toString()).toBe(
      '{"a\\"":[{"x":0.1,"y":"/w=="},null],"s":"\\u0000\\\\é"}\n{"a\\"":null,"s":""}\n',
    );
  });

  test('of CSV cannot hold a list', async () => {
    await expect(textOf({ tags: ['array<int>', [1]] }, 'a.csv')).rejects.toThrow(/`tags`, which is array<int>.*toJson/);
  });
});
