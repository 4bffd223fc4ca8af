// Core's tests hold the local engine to Spark's recorded answers for these expressions. Here their translations, which
// are sent as they stand and never computed by the client, must give the local engine's.

import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { localSession, sparkSession } from './sessions.js';

const local = localSession({ bigint: true });
const spark = await sparkSession({ bigint: true });

const recorded = readFileSync(
  new URL('../../../core/test/fixtures/functions/spark-answers.jsonl', import.meta.url),
  'utf8',
)
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const PYTHON = [
  [
    `[{'id': 16, 'name': "It's True", 'adult': False, 'x': None}]`,
    'array<struct<id:int,name:string,adult:boolean,x:int>>',
  ],
  [
    String.raw`{'a': (1, 2,), 'b': {3, 4}, 'c': 'caf\xe9 \\x41 \'(None)\', ]', }`,
    'struct<a:array<int>,b:array<int>,c:string>',
  ],
  ["{'k': 1.5, 'l': None}", 'map<string,double>'],
  ["[{'id': 1}, {'id': ", 'array<struct<id:int>>'],
  ['True', 'boolean'],
  ['[]', 'array<string>'],
].map(([text, type]) => `from_python('${text.replace(/['\\]/g, '\\$&')}', '${type}')`);

const PER_QUERY = 40;

/** A timestamp goes as text, which keeps its microseconds. */
async function answersOf(session, texts) {
  try {
    const frame = session.range(1).selectExpr(...texts.map((sql, at) => `${sql} AS a${at}`));
    const types = Object.values(frame.schema);
    const exact = frame.selectExpr(...types.map((type, at) => (type === 'timestamp' ? `string(a${at})` : `a${at}`)));
    return Object.values(await exact.first()).map((value) =>
      typeof value === 'number' ? Number(value.toPrecision(14)) : value,
    );
  } catch (error) {
    if (texts.length === 1) return [{ error: error.code }];
    const half = texts.length >> 1;
    return [...(await answersOf(session, texts.slice(0, half))), ...(await answersOf(session, texts.slice(half)))];
  }
}

async function differences(texts, perQuery) {
  const found = [];
  for (let first = 0; first < texts.length; first += perQuery) {
    const some = texts.slice(first, first + perQuery);
    const [ours, theirs] = [await answersOf(local, some), await answersOf(spark, some)];
    for (const [at, sql] of some.entries()) {
      // Some of Spark's errors have no condition.
      const agrees =
        isDeepStrictEqual(ours[at], theirs[at]) || (ours[at]?.error && theirs[at]?.error === 'SPARK_ERROR');
      if (!agrees) found.push({ sql, local: ours[at], spark: theirs[at] });
    }
  }
  return found;
}

test('every recorded expression has the same value on both back ends', async () => {
  const texts = recorded.filter(({ type }) => type !== undefined).map(({ sql }) => sql);
  expect(await differences([...texts, ...PYTHON], PER_QUERY)).toEqual([]);
});

test('every recorded failure has the same code on both, but for two that Spark refuses sooner', async () => {
  const texts = recorded.filter(({ type }) => type === undefined).map(({ sql }) => sql);
  expect(await differences(texts, 1)).toEqual([
    {
      sql: "to_timestamp('20200229101112123', 'yyyyMMddHHmmssSSS')",
      local: '2020-02-29 10:11:12.123',
      spark: { error: 'CANNOT_PARSE_TIMESTAMP' },
    },
    { sql: "map(NULL, 1)['a']", local: { error: 'NULL_MAP_KEY' }, spark: { error: 'DATATYPE_MISMATCH' } },
  ]);
});

test('try_sum is null where a total overflows, and positive changes nothing', async () => {
  const sql = `SELECT try_sum(x) AS total, try_sum(x) FILTER (WHERE x < 9) AS fits, min(positive(-x)) AS least
    FROM VALUES (9223372036854775807L), (1L), (2L), (NULL) AS t(x)`;
  for (const session of [local, spark])
    expect(await session.sql(sql).first()).toEqual({
      total: null,
      fits: 3n,
      least: 1n - 2n ** 63n,
    });
});
