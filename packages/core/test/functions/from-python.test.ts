import { join } from 'node:path';
import { MillraceError } from '@millrace/core';
import { expect, test } from 'vitest';
import { testSession } from '../support/sessions.js';
import { chooser, evaluateOnTexts } from './evaluate.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const FUZZ_RUNS = Number(process.env.MILLRACE_FUZZ_RUNS ?? 4000);
const session = testSession();

const parse = (text, type, options = '') => evaluateOnTexts(`from_python(text, '${type}'${options})`, [text])[0];

test.each([
  [
    `[{'id': 16, 'name': "Children's"}, {'name': None, 'extra': [(1,), {2}]}]`,
    'array<struct<id:int,name:string>>',
    [
      [16, "Children's"],
      [null, null],
    ],
  ],
  [
    '[9007199254740993, -9223372036854775808, 1_000, 0xff, -0b11, 0o17, 5L, +0]',
    'array<long>',
    [9007199254740993n, -(2n ** 63n), 1000, 255, -3, 15, 5, 0],
  ],
  ['(1., .5, -1e-3, 2, inf, -inf, nan,)', 'array<double>', [1, 0.5, -0.001, 2, Infinity, -Infinity, NaN]],
  ['{True, False, None}', 'array<boolean>', [true, false, null]],
  [
    String.raw`['\x41\101\u00e9\U0001F600', 'a\'b\\', '\q\n', u'x', r'\n\'', '''a'b''', "", 'a\
b']`,
    'array<string>',
    ['AAé😀', "a'b\\", '\\q\n', 'x', "\\n\\'", "a'b", '', 'ab'],
  ],
  [String.raw`b'\x00\xffa'`, 'binary', new Uint8Array([0, 255, 97])],
  [
    "{1: 'a', -2: None}",
    'map<int,string>',
    [
      [1, 'a'],
      [-2, null],
    ],
  ],
  ["{'a': [1, 'x'], 'b': 2.5, (1, 2): 3}", 'a string, b int', ["[1, 'x']", null]],
  ["{'__proto__': 1, 'constructor': 2}", 'struct<__proto__:int,toString:int>', [1, null]],
  [' {} ', 'struct<a:int>', [null]],
  ["['2020-02-29']", 'array<date>', [18321]],
  ['None', 'struct<a:int>', null],
])('%s is read as %s', (text, type, expected) => {
  expect(parse(text, type)).toEqual(expected);
});

test.each([
  '[1, 2',
  '[1 2]',
  '[1,,]',
  '[,]',
  '[1] + [2]',
  '[1)',
  '[010]',
  '[1__0]',
  '[1.5]',
  '[2147483648]',
  '[true]',
  "['1']",
  '{1: 2}',
  '0.065736',
  "__import__('os').system('true')",
  '[x for x in range(3)]',
])('%s is no array<int>: null, or an error on request', (text) => {
  expect(parse(text, 'array<int>')).toBeNull();
  expect(() => parse(text, 'array<int>', ", map('mode', 'FAILFAST')")).toThrow(
    expect.objectContaining({ code: 'MALFORMED_RECORD_IN_PARSING', message: expect.stringContaining(text) }),
  );
});

test.each(['from_python', 'from_json'])('%s reads 200 levels, and refuses more by name', (name) => {
  const nested = (depth) => `{"skipped": ${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}, "a": 1}`;
  const sql = `${name}(text, 'a int')`;
  expect(evaluateOnTexts(sql, [nested(200)])).toEqual([[1]]);
  for (const depth of [201, 1e6]) expect(() => evaluateOnTexts(sql, [nested(depth)])).toThrow(/limit of 200/);
});

test('a misspelt option is an error', () => {
  expect(() => parse('[]', 'array<int>', ", map('mdoe', 'FAILFAST')")).toThrow(/Did you mean `mode`/);
});

test('damaged literals give values or a MillraceError, and leave no trace on the next row', () => {
  const { below, pick } = chooser(7);
  const whole = `[{"id": 9007199254740993, "name": "a\\u00e9'", "tags": [1.5e3, -2], "more": {"at": "2020-02-29"}}]`;
  const pieces = [
    ...`[]{}(),:'"\\ \n-+._0x9eLbru😀`,
    'None',
    'True',
    'null',
    '\\x',
    '\\U',
    "'''",
    '['.repeat(150),
    '{'.repeat(99),
    '9'.repeat(30),
  ];
  const type = 'array<struct<id:long,name:string,tags:array<double>,more:map<string,date>>>';
  const expected = [[9007199254740993n, "aé'", [1500, -2], [['at', 18321]]]];
  const damage = (text) => {
    const at = below(text.length + 1);
    return text.slice(0, at) + (below(4) > 0 ? pick(pieces) : '') + text.slice(at + below(3) ** 3);
  };
  for (let run = 0; run < FUZZ_RUNS; run += 50) {
    const texts = Array.from({ length: 50 }, () => Array.from({ length: 1 + below(4) }).reduce(damage, whole));
    for (const name of ['from_python', 'from_json']) {
      try {
        expect(evaluateOnTexts(`${name}(text, '${type}')`, [...texts, whole]).at(-1)).toEqual(expected);
      } catch (error) {
        if (!(error instanceof MillraceError && error.code === 'NESTING_TOO_DEEP')) throw error;
      }
    }
  }
});

test.skipIf(!DATA)("the genres of Kaggle's movies are those that Python reads", async () => {
  const movies = await session.read.csv(join(DATA, 'kaggle-movies/movies_metadata.csv'), { mode: 'dropMalformed' });
  const genres = "from_python(genres, 'array<struct<id:int,name:string>>', map('mode', 'FAILFAST'))";
  const rows = await movies.selectExpr(`${genres} AS parsed`, 'genres').collect();
  expect(rows[0].parsed[0]).toEqual({ id: 16, name: 'Animation' });
  // No genre has a quote in its name, so changing the quotes makes JSON.
  expect(rows.map((row) => row.parsed)).toEqual(rows.map((row) => JSON.parse(row.genres.replaceAll("'", '"'))));
});
