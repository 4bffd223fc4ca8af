import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { duckColumns } from '../duckdb.js';
import { tableOf, testSession, valuesOf } from '../frames.js';

const data = process.env.MILLRACE_TEST_DATA;
const folder = join(data ?? '', 'parquet-testing');
/** DuckDB refuses or misreads these, so each has a test of its own. */
const BEYOND_DUCKDB = /hadoop_lz4|byte_stream_split_extended|map_no_value|int96_from_spark/;
const { session } = testSession();

describe.skipIf(data === undefined)("Apache's parquet-testing files", () => {
  const names = data === undefined ? [] : readdirSync(folder).filter((name) => name.endsWith('.parquet'));
  const read = async (name) => valuesOf(await tableOf(session.read.parquet(join(folder, name))));
  const duck = (name) => duckColumns(`from '${join(folder, name)}'`);

  test('are there', () => expect(names.length).toBeGreaterThan(50));

  test.each(names.filter((name) => !BEYOND_DUCKDB.test(name)))("%s gives DuckDB's values", async (name) => {
    expect(await read(name)).toEqual(await duck(name));
  });

  test.each([
    ['hadoop_lz4_compressed.parquet', 'lz4_raw_compressed.parquet'],
    ['non_hadoop_lz4_compressed.parquet', 'lz4_raw_compressed.parquet'],
    ['hadoop_lz4_compressed_larger.parquet', 'lz4_raw_compressed_larger.parquet'],
  ])('%s gives the values of %s', async (name, twin) => {
    expect(await read(name)).toEqual(await duck(twin));
  });

  test('split byte streams of every type give the values of their plain twins', async () => {
    const name = 'byte_stream_split_extended.gzip.parquet';
    const plain = await duckColumns(`select columns('_plain$') from '${join(folder, name)}'`);
    const twins = Object.entries(plain).map(([column, values]) => [
      column.replace('plain', 'byte_stream_split'),
      values,
    ]);
    expect(await read(name)).toEqual({ ...plain, ...Object.fromEntries(twins) });
  });

  test('a map without values is a list of its keys', async () => {
    const keys = await duckColumns('select [n, n + 1, n + 2] list from range(1, 9, 3) t(n)');
    expect(await read('map_no_value.parquet')).toMatchObject({ my_map_no_v: keys.list, my_list: keys.list });
  });

  test("Spark's INT96 timestamps reach the year 290000", async () => {
    const { a } = await duck('int96_from_spark.parquet');
    const last = await duckColumns("select timestamp '290000-12-30 23:00:00' far");
    expect(await read('int96_from_spark.parquet')).toEqual({ a: [...a.slice(0, -1), ...last.far] });
  });
});
