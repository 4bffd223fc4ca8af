import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { failure, localSession, scratchFolder, sparkSession } from './sessions.js';

const warnings = [];
const spark = await sparkSession({ bigint: true, onWarning: (message) => warnings.push(message) });
const local = localSession({ bigint: true, onWarning() {} });
const folder = scratchFolder();
const DATA = process.env.MILLRACE_TEST_DATA;
const CASES = join(import.meta.dirname, '../../../core/test/conformance/csv');

function file(name, text) {
  mkdirSync(join(folder, name, '..'), { recursive: true });
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function contentsOf(reading, ...order) {
  const df = await reading;
  return { schema: Object.entries(df.schema), rows: await df.orderBy(...order).collect() };
}

async function expectSameRead(read, ...order) {
  expect(await contentsOf(read(spark), ...order)).toEqual(await contentsOf(read(local), ...order));
}

describe('CSV', () => {
  test.each([
    ['LF', '\n'],
    ['CRLF', '\r\n'],
  ])('of RFC 4180 with %s reads as it does locally', async (name, end) => {
    const lines = [
      'id,text,code,big,share,seen,day,at',
      '1,"a ""b"", c",0114709,2787965087,4,true,2024-02-29,2024-02-29T01:02:03.5Z',
      `2,"two${end}lines\nand \r\n more",00501,9007199254740993,3.5,FALSE,,2024-02-29 01:02:03`,
      '3,"",1,NA,NA,,NA,2024-03-01',
      '4,,2,1,1e3,true,0001-01-01,',
      String.raw`5,"back\",3,2,-0.5,true,1999-12-31,`,
      '6, NA ,4,3,.5,true,1999-12-31,',
    ];
    const path = file(`${name}.csv`, lines.join(end) + end);
    await expectSameRead((session) => session.read.csv(path));
  });

  /** What Spark has to be told, where the local reader finds it out. */
  const NEEDED = {
    'windows-1252.csv': { encoding: 'latin1' },
    'decimal-comma.csv': { decimal: ',' },
    'dotted-dates.csv': { dateFormat: 'dd.MM.yyyy' },
    'us-dates.csv': { dateFormat: 'M/d/yyyy' },
  };
  const REFUSED = ['utf16.txt', 'title-above.csv', 'sep-line.csv'];
  const OTHERWISE = ['wide-integers.csv', 'open-quote.csv'];
  const cases = JSON.parse(readFileSync(join(CASES, 'cases.json'), 'utf8')).filter(
    ({ file: name }) => !OTHERWISE.includes(name),
  );

  test.each(cases)('$file with $options reads as it does locally, or fails', async ({ file: name, options, error }) => {
    const path = join(CASES, name);
    const remote = contentsOf(spark.read.csv(path, { ...options, ...NEEDED[name] }));
    if (REFUSED.includes(name)) await expect(remote).rejects.toEqual(failure('UNSUPPORTED_FEATURE', name));
    else if (error) await expect(remote).rejects.toMatchObject({ name: 'MillraceError' });
    else expect(await remote).toEqual(await contentsOf(local.read.csv(path, options)));
  });

  test('thousands separators stay text, and a quote that is never closed is warned of', async () => {
    expect((await spark.read.csv(join(CASES, 'wide-integers.csv'))).schema.revenue).toBe('string');
    await spark.read.csv(join(CASES, 'open-quote.csv'));
    expect(warnings.at(-1)).toContain('open-quote.csv has an odd number of quotes');
  });

  test.skipIf(!DATA)("MovieLens's files read as they do locally", async () => {
    for (const name of ['movies', 'links', 'tags'])
      await expectSameRead((session) => session.read.csv(join(DATA, `ml-latest-small/${name}.csv`)));
  });

  test('files whose columns differ in order are refused, not mixed up', async () => {
    file('mixed/a.csv', 'x,y\n1,2\n');
    file('mixed/b.csv', 'y,x\n3,4\n');
    await expect(contentsOf(spark.read.csv(join(folder, 'mixed')))).rejects.toThrow('CSV header does not conform');
  });
});

describe('what Spark writes', () => {
  const SCHEMA = { id: 'int', part: 'string', text: 'string', big: 'long', day: 'date', at: 'timestamp' };
  const ROWS = [
    [1, 'a', ' "quoted", \\ and\nbroken ', 2n ** 60n, '2024-02-29', new Date(1_700_000_000_123)],
    [2, 'b=c', '', null, null, null],
    [3, 'a', null, -1n, '1900-01-01', new Date(0)],
  ];
  const df = spark.createDataFrame(ROWS, SCHEMA);
  const expected = () => local.createDataFrame(ROWS, SCHEMA).collect();

  test.each(['csv', 'json', 'parquet'])('as %s, in folders by key, both back ends read back', async (format) => {
    const path = join(folder, `out-${format}`);
    await df.write[format](pathToFileURL(path).href, { partitionBy: 'part' });
    const options = format === 'json' ? { types: { id: 'int', day: 'date', at: 'timestamp' } } : {};
    for (const session of [spark, local])
      expect((await contentsOf(session.read[format](path, options), 'id')).rows).toEqual(await expected());
  });

  test('follows the mode, and is a folder of one part where one file was asked for', async () => {
    const path = join(folder, 'one.parquet');
    await df.write.parquet(path);
    expect(readdirSync(path).filter((name) => name.startsWith('part-'))).toHaveLength(1);
    expect(warnings.at(-1)).toContain('a folder with one part');
    await expect(df.write.parquet(path)).rejects.toEqual(failure('PATH_ALREADY_EXISTS'));
    await df.write.parquet(path, { mode: 'append' });
    expect(await (await spark.read.parquet(path)).count()).toBe(6);
    await df.limit(1).write.parquet(path, { mode: 'overwrite' });
    expect(await (await spark.read.parquet(path)).count()).toBe(1);
  });
});

test('JSON is read as lines or as one array, and a malformed record fails', async () => {
  const schema = { a: 'int', 'b.c': 'array<struct<d:double>>' };
  const records = ['{"a": 1, "b.c": [{"d": 0.5}]}', '{"a": null}'];
  for (const path of [file('lines.json', records.join('\n')), file('array.json', `[\n${records.join(',\n')}\n]`)]) {
    await expectSameRead((session) => session.read.json(path, { schema }));
    expect((await spark.read.json(path)).schema).toEqual({ ...schema, a: 'long' });
  }
  const broken = file('broken.json', '{"a": 1}\n{"a": \n');
  await expect(contentsOf(spark.read.json(broken))).rejects.toThrow(/MALFORMED|Malformed/);
  expect(await (await spark.read.json(broken, { mode: 'dropMalformed' })).collect()).toEqual([{ a: 1n }]);
});

describe('JSON', () => {
  const LONG = `{"a": 1, "b": "${'x'.repeat(300_000)}"}`;
  const schema = { a: 'int' };

  test.each([
    ['a long first line', `${LONG}\n{"a": 2}\n{"a": 3}\n`],
    ['a malformed first line', '{"a": \n{"a": 1}\n{"a": 2}\n{"a": 3}\n'],
    ['a long array', `[${LONG},\n{"a": 2},\n{"a": 3}]`],
  ])('with %s gives every record', async (name, text) => {
    const df = await spark.read.json(file(`${name}.json`, text), { schema, mode: 'dropMalformed' });
    expect(await df.orderBy('a').collect()).toEqual([{ a: 1 }, { a: 2 }, { a: 3 }]);
  });

  test('is refused where Spark would drop a value that the first lines do not show', async () => {
    const array = `[\n${'  {"a": 1},\n'.repeat(300)}  {"a": 1}\n]\n`;
    for (const [paths, name] of [
      [[file('two-arrays.json', array + array)], 'two-arrays.json'],
      [[file('long-arrays.json', `[${LONG}]\n[{"a": 2}]\n`)], 'long-arrays.json'],
      [[file('first.json', array), file('second.json', '{"a": 1}\n{"a": 2}\n')], 'second.json'],
    ])
      await expect(spark.read.json(paths)).rejects.toEqual(failure('UNSUPPORTED_FEATURE', name));
  });

  test('keys match declared names in any case, at any depth', async () => {
    const path = file('case.json', '{"ID": 1, "Tags": [{"NAME": "x"}], "other": 2}\n');
    const tags = 'array<struct<name:string>>';
    const df = await spark.read.json(path, { schema: { id: 'int', tags, absent: 'int' } });
    expect(await df.collect()).toEqual([{ id: 1, tags: [{ name: 'x' }], absent: null }]);
    const typed = await spark.read.json(path, { types: { tags } });
    expect((await typed.first()).Tags).toEqual([{ name: 'x' }]);
  });

  test('two spellings of a key are refused, unless both are declared', async () => {
    const path = file('spellings.json', '{"a": 1}\n{"A": 2}\n');
    await expect(spark.read.json(path, { schema })).rejects.toEqual(failure('UNSUPPORTED_FEATURE', '`A` and `a`'));
    const both = await spark.read.json(path, { schema: { a: 'int', A: 'int' } });
    expect(await both.collect()).toEqual([
      { a: 1, A: null },
      { a: null, A: 2 },
    ]);
  });

  test('that is empty has no rows, given a schema', async () => {
    expect(await (await spark.read.json(file('empty.json', ''), { schema })).count()).toBe(0);
  });
});

test("Parquet's columns keep their names when the files are replaced in another order", async () => {
  const path = join(folder, 'reordered');
  const rows = [{ 'a.b': 1, 'c`d': 2 }];
  await local.createDataFrame(rows).write.parquet(path);
  const df = await spark.read.parquet(path);
  await local.createDataFrame([{ 'c`d': 2, 'a.b': 1 }]).write.parquet(path, { mode: 'overwrite' });
  expect(await df.collect()).toEqual(rows);
});

test.skipIf(!DATA).each(['int32_decimal', 'nested_maps.snappy', 'nullable.impala', 'alltypes_plain'])(
  "Parquet's %s comes in our types, as it does locally",
  (name) => expectSameRead((session) => session.read.parquet(join(DATA, `parquet-testing/${name}.parquet`))),
);

test('toArrow gives a table of our types', async () => {
  const table = await spark.sql("SELECT id, array('a') AS xs FROM range(3)").toArrow();
  expect(await local.fromArrow(table).collect()).toEqual([0n, 1n, 2n].map((id) => ({ id, xs: ['a'] })));
});
