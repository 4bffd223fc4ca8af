import { array, col, lit, max, struct, sum, transform, udf } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { failure } from '../support/failures.js';
import { AS_IF_LARGE, ON_SPARK, spread, testSession } from '../support/sessions.js';

const session = testSession({ workers: 2 }, AS_IF_LARGE);
const small = testSession();

describe('values', () => {
  test.each([
    ['int', [-(2 ** 31), 0]],
    ['long', [2 ** 31, -Number.MAX_SAFE_INTEGER]],
    ['double', [1, -0, Number.NaN, -Infinity, 2 ** 53]],
    ['string', ['', 'é😀\0']],
    ['boolean', [true, false]],
    ['timestamp', [new Date(-1), new Date('0001-01-01T00:00:00Z'), new Date('9999-12-31T23:59:59.999Z')]],
    ['binary', [new Uint8Array([0, 255]), new Uint8Array()]],
    [
      'array<array<double>>',
      [
        [[1], null],
        [[], [0.5]],
      ],
    ],
    [
      'struct<a:int,b:array<string>>',
      [
        { a: 1, b: null },
        { a: null, b: ['x'] },
      ],
    ],
  ])('%s is inferred, and comes back as it went in', async (type, values) => {
    const rows = [...values, null].map((v) => ({ v }));
    const df = session.createDataFrame(rows);
    expect(df.schema).toEqual({ v: type });
    expect(await spread(df, 2).collect()).toEqual(rows);
    expect(await session.range(1).select(lit(values[0]).as('v')).first()).toEqual(rows[0]);
  });

  test('a missing key is null, and a schema picks, orders and converts', async () => {
    expect(await small.createDataFrame([{ a: 1 }, { b: 'x' }]).collect()).toEqual([
      { a: 1, b: null },
      { a: null, b: 'x' },
    ]);
    const df = small.createDataFrame([{ extra: 1, f: 0.1, d: '2024-02-29', t: '2024-02-29T01:00:00+01:00' }], {
      t: 'timestamp',
      d: 'date',
      f: 'float',
    });
    expect(Object.entries(await df.first())).toEqual([
      ['t', new Date('2024-02-29T00:00:00Z')],
      ['d', '2024-02-29'],
      ['f', Math.fround(0.1)],
    ]);
  });

  test('a long beyond 2^53 is exact inside, and needs the bigint option to come out', async () => {
    const rows = [{ v: 2n ** 53n + 1n }];
    await expect(small.createDataFrame(rows).collect()).rejects.toEqual(failure('LONG_OUT_OF_RANGE', 'bigint: true'));
    expect(await small.createDataFrame(rows).select(col('v').mod(10).as('v')).first()).toEqual({ v: 3 });
    const big = testSession({ bigint: true });
    expect(await big.createDataFrame(rows).withColumn('all', array('v', 1)).first()).toEqual({
      ...rows[0],
      all: [rows[0].v, 1n],
    });
    expect(await big.range(2).count()).toBe(2);
  });

  test('changing the rows afterwards changes no frame', async () => {
    const rows = [{ xs: [1], bytes: new Uint8Array([1]) }];
    const df = small.createDataFrame(rows).withColumn('copy', lit(rows[0].bytes));
    rows[0].xs[0] = 2;
    rows[0].bytes[0] = 2;
    expect(await df.first()).toEqual({ xs: [1], bytes: new Uint8Array([1]), copy: new Uint8Array([1]) });
  });

  test('range takes a start and a step', async () => {
    expect(await small.range(5, 0, -2).collect()).toEqual([{ id: 5 }, { id: 3 }, { id: 1 }]);
    expect(await small.range(-1).count()).toBe(0);
  });

  const cyclic = {};
  cyclic.self = cyclic;
  const wide = (width) => [Object.fromEntries(Array.from({ length: width }, (_, at) => [`c${at}`, at]))];
  test.each([
    ['CANNOT_MERGE_TYPE', '`a`', [{ a: 1 }, { a: 'x' }]],
    ['CANNOT_INFER_EMPTY_SCHEMA', 'schema', []],
    ['INVALID_PARAMETER_VALUE', 'Row 1', [{ a: 1 }, null]],
    ['INVALID_PARAMETER_VALUE', '`a`', [{ a: new Map() }]],
    ['INVALID_PARAMETER_VALUE', '`a` in row 0', [{ a: new Date(Number.NaN) }]],
    ['INVALID_PARAMETER_VALUE', '`a` in row 0', [{ a: 2n ** 63n }]],
    ['INVALID_PARAMETER_VALUE', '`a` in row 1', [{ a: 1 }, { a: 1.5 }], { a: 'int' }],
    ['INVALID_PARAMETER_VALUE', 'date', [{ a: '2023-02-29' }], { a: 'date' }],
    ['INVALID_PARAMETER_VALUE', '1 values long', [[1, 2]], { a: 'int' }],
    ['UNSUPPORTED_DATATYPE', '`string`', [], { a: 'strng' }],
    ['NESTING_TOO_DEEP', '200', [cyclic]],
    ['TOO_MANY_COLUMNS', '10,000', wide(10_001)],
  ])('createDataFrame refuses with %s, and mentions %s', (code, words, rows, schema = undefined) => {
    expect(() => small.createDataFrame(rows, schema)).toThrow(failure(code, words));
  });

  test.skipIf(ON_SPARK)('10,000 columns, 10,000 candidates and 1,000 steps are ordinary', async () => {
    const widest = small.createDataFrame(wide(10_000));
    expect((await widest.first()).c9999).toBe(9999);
    expect(() => widest.withColumn('more', lit(1))).toThrow(failure('TOO_MANY_COLUMNS'));
    const evens = Array.from({ length: 10_000 }, (_, at) => 2 * at);
    expect(await session.range(100).filter(col('id').isIn(evens)).count()).toBe(50);
    let df = session.range(1);
    let any = lit(false);
    for (let step = 0; step < 1000; step++) {
      df = df.withColumn('id', col('id').plus(1));
      any = any.or(col('id').eq(step + 1));
    }
    expect(await df.filter(any).collect()).toEqual([{ id: 1000 }]);
  });

  test('an expression runs when it is deep, and is refused by name when it is too deep', async () => {
    const sumOf = (terms) =>
      Array.from({ length: terms })
        .reduce((total) => total.plus(1), col('id'))
        .as('v');
    expect(await session.range(1).select(sumOf(400)).first()).toEqual({ v: 400 });
    expect(() => small.range(1).select(sumOf(20_000))).toThrow(failure('NESTING_TOO_DEEP', 'withColumn'));
  });
});

const HOSTILE = [
  '__proto__',
  'constructor',
  'a.b',
  'a`b',
  '`a`',
  `'";\\`,
  `\${process.exit(1)}`,
  '*/ \n',
  '$',
  '',
  'a*',
];

describe.each(HOSTILE)('the text %j', (text) => {
  const row = (value) => Object.fromEntries([[text, value]]);
  const entriesOf = async (df) => (await df.collect()).map(Object.entries);

  test('works as the name of a column', async () => {
    const df = session.createDataFrame([row(2), row(1), row(2), {}]);
    const chain = df
      .select(text)
      .withColumn(text, col(text).plus(1))
      .filter(df.columns.map(col)[0].gt(0))
      .groupBy(text)
      .agg(sum(text).as('total'))
      .join(session.range(9).toDF(text), text)
      .orderBy(text);
    expect(await entriesOf(chain)).toEqual([
      [
        [text, 2],
        ['total', 2],
      ],
      [
        [text, 3],
        ['total', 6],
      ],
    ]);
    expect(Object.keys(df.schema)).toEqual([text]);
    expect(df.select(df.col(text)).columns).toEqual([text]);
    expect(df.select(col(text).cast('string')).columns).toEqual([text]);
    expect(df.groupBy(text).pivot(lit(1), [1]).count().columns).toEqual([text, '1']);
    expect(df.selectExpr(`\`${text.replaceAll('`', '``')}\``).columns).toEqual([text]);
    expect(chain.withColumnRenamed(text, 'x').columns).toEqual(['x', 'total']);
    expect(chain.drop(text).columns).toEqual(['total']);
    expect(await df.dropDuplicates(text).unionByName(df).count()).toBe(7);
  });

  test('works as the name of a field', async () => {
    const df = session.createDataFrame([row(5)]);
    const nested = df.select(struct(text).as('s'));
    expect(Object.entries((await nested.first()).s)).toEqual([[text, 5]]);
    expect(await nested.select(col('s').getField(text).as('v')).first()).toEqual({ v: 5 });
  });

  test.skipIf(ON_SPARK)('works as a name and a value in user code', async () => {
    const df = session.createDataFrame([row(5)]);
    expect(await entriesOf(df.mapBatches((rows) => rows, row('int')))).toEqual([[[text, 5]]]);
    const echo = udf((value) => value, 'string');
    expect(await df.agg(max(echo(lit(text))).as('a')).first()).toEqual({ a: text });
  });

  test('stays text as a value', async () => {
    const df = session.createDataFrame([{ v: text }, { v: 'other' }]).filter(col('v').eq(text));
    const result = df.agg(max(lit(text)).as('a'), max(transform(array('v'), () => lit(text))).as('b'));
    expect(await result.first()).toEqual({ a: text, b: [text] });
  });
});

test('a name matches in any letter case, an exact match first', async () => {
  const df = small.createDataFrame([{ id: 1, ID: 2, name: 'x', 'a.b': 3, a: { b: 4 } }]);
  expect(await df.select('ID', 'id', 'NAME').first()).toEqual({ ID: 2, id: 1, NAME: 'x' });
  expect(() => df.select('Id')).toThrow(failure('AMBIGUOUS_REFERENCE'));
  expect(await df.select('a.b', '`a`.b').first()).toEqual({ 'a.b': 3, b: 4 });
});
