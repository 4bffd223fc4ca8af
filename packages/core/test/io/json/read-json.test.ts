import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ON_WORKERS, reading } from '../reading.js';

const { read, failure, open, file, folder, readPath } = reading('json', { bigint: true }, ON_WORKERS);

const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

test('records read as JSON.parse reads them, in every layout', async () => {
  const optional = (arbitrary) => fc.option(arbitrary, { nil: null });
  const text = optional(fc.string({ unit: 'binary', maxLength: 8 }).map((value) => `s${value}`));
  const number = optional(fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((value) => value + 0));
  const record = fc.record({
    text,
    number,
    'é "k"': optional(fc.boolean()),
    list: optional(
      fc.array(optional(fc.record({ text, numbers: optional(fc.array(number, { maxLength: 3 })) })), { maxLength: 3 }),
    ),
  });
  const records = JSON.parse(JSON.stringify(fc.sample(record, { seed: 4, numRuns: 9000 })));
  const sparse = [
    records[0],
    ...records.slice(1).map((one) =>
      Object.fromEntries(
        Object.entries(one)
          .filter(([, value]) => value !== null)
          .reverse(),
      ),
    ),
  ];
  const escaped = (json) =>
    json.replace(/[^\0-\x7e]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const layouts = [
    lines(records),
    escaped(lines(sparse)).replaceAll('\n', '\r\n\r\n'),
    JSON.stringify(records),
    JSON.stringify(sparse, null, 4),
    records.map((one) => JSON.stringify(one, null, '\t')).join('\n'),
    gzipSync(Buffer.from(`\ufeff${JSON.stringify(records)}`, 'utf16le')),
  ];
  for (const content of layouts) {
    const found = await (await open(file(content), { partitionBytes: 100_000 })).collect();
    expect(found).toEqual(records);
  }
});

test('JSON Lines gives the same rows at every partition size', async () => {
  const content = '\ufeff{"a":1}\r\n\r\n{"b":"x"}\n {"a":null,"b":"y"}';
  for (let partitionBytes = 1; partitionBytes < content.length; partitionBytes++)
    expect((await read(content, { partitionBytes })).rows).toEqual([
      [1n, null],
      [null, 'x'],
      [null, 'y'],
    ]);
});

test.each([
  ['1 9007199254740993 -9223372036854775808', 'long', [1n, 9007199254740993n, -(2n ** 63n)]],
  ['1 2.0 1e2', 'double', [1, 2, 100]],
  ['1 "NaN" "-Infinity" Infinity NaN', 'double', [1, Number.NaN, -Infinity, Infinity, Number.NaN]],
  ['9223372036854775809', 'string', ['9223372036854775809']],
  ['9007199254740993 0.5', 'string', ['9007199254740993', '0.5']],
  ['1 "a" true {"k":[1]}', 'string', ['1', 'a', 'true', '{"k":[1]}']],
  ['"1" "NA" ""', 'string', ['1', 'NA', '']],
  ['"2024-02-29"', 'date', ['2024-02-29']],
  ['"2024-02-29T10:00:00.123000+01:00"', 'timestamp', [new Date('2024-02-29T09:00:00.123Z')]],
  ['"2024-02-29" "soon"', 'string', ['2024-02-29', 'soon']],
  ['null', 'string', [null]],
  ['[] [null]', 'array<string>', [[], [null]]],
  ['{} {"a":1,"a":2}', 'struct<a:long>', [{ a: null }, { a: 2n }]],
])('%s is %s', async (values, type, expected) => {
  const content = values
    .split(' ')
    .map((value) => `{"x":${value}}\n`)
    .join('');
  expect(await read(content)).toEqual({ schema: { x: type }, rows: expected.map((value) => [value]), warnings: [] });
});

test('digits that a double cannot hold are lost with a warning, or kept as text', async () => {
  const content = '{"x":{"y":12345678901234567.89}}';
  expect((await read(content)).warnings).toEqual([expect.stringContaining('`x.y` has more digits')]);
  expect((await read(content, { decimals: 'string' })).rows).toEqual([[{ y: '12345678901234567.89' }]]);
});

test('a schema picks keys in any letter case, and types declares some', async () => {
  const content = '{"ID":"7","m":{"a":1,"b":null},"raw":{"k": 1},"bin":"aGk=","other":[1]}';
  const schema = { id: 'int', m: 'map<string,int>', raw: 'string', bin: 'binary', absent: 'date' };
  expect((await read(content, { schema })).rows).toEqual([
    [
      7,
      [
        { key: 'a', value: 1 },
        { key: 'b', value: null },
      ],
      '{"k": 1}',
      Uint8Array.of(104, 105),
      null,
    ],
  ]);
  expect((await read(content, { types: { id: 'float', m: 'string' } })).schema).toMatchObject({
    ID: 'float',
    m: 'string',
    other: 'array<long>',
  });
  expect(await failure(content, { types: { idd: 'int' } })).toMatch(/Did you mean `ID`/);
  expect((await read('', { schema })).rows).toEqual([]);
});

test('keys may be anything', async () => {
  const { schema, rows } = await read('{"__proto__":1,"constructor":2,"a.b":3,"$":4,"a":5,"A":6}');
  expect(Object.keys(schema)).toEqual(['__proto__', 'constructor', 'a.b', '$', 'a', 'A']);
  expect(rows).toEqual([[1n, 2n, 3n, 4n, 5n, 6n]]);
});

test('the files of a folder are merged, and key=value folders are columns', async () => {
  const root = folder({ 'k=1/a.json': '[{"a":1}]', 'k=2/b.jsonl': '{"b":"x","a":2.5}', 'k=3/c.json': '' });
  expect((await readPath(root)).rows).toEqual([
    [1, null, 1],
    [2.5, 'x', 2],
  ]);
});

const DIRTY = '{"a":1,"b":1}\n{"a":"x","new":\n[1]\n{"a":"y","b":"four"}\n{"a":2} x\n{"a":"\\ud83d"}\n{"a":3}\n';

test('the three modes, and rejects', async () => {
  const types = { b: 'int' };
  for (const partitionBytes of [undefined, 9]) {
    expect(await failure(DIRTY, { partitionBytes })).toMatch(/data\.json, line 2: expected a value.*dropMalformed/s);
    expect(await read(DIRTY, { types, partitionBytes, mode: 'dropMalformed' })).toEqual({
      schema: { a: 'long', b: 'int' },
      rows: [
        [1n, 1],
        [3n, null],
      ],
      warnings: [expect.stringContaining('Dropped 5')],
    });
    const kept = await read(DIRTY, { types, partitionBytes, mode: 'permissive' });
    expect(kept.rows).toEqual([[1n, 1], ...Array(5).fill([null, null]), [3n, null]]);
    const frame = await open(file(DIRTY), { types, partitionBytes, mode: 'dropMalformed' });
    expect(await frame.count()).toBe(2);
    expect((await frame.rejects().collect()).map((row) => row.line)).toEqual([2n, 3n, 4n, 5n, 6n]);
  }
});

test.each([
  ['[\n{"a":1},\n{"a":', /line 3: the file is cut off in the middle/],
  ['[\n{"a":1}\n', /line 2: the file is cut off before the '\]'/],
  ['[\n{"a":1}\n{"a":2}]', /line 3: expected ',' or '\]', but found '\{'/],
  ['[{"a":1},]', /expected a value, but found '\]'/],
  ['[1,2]', /not a JSON object/],
  ['id,name\n1,x\n', /line 1: expected a value, but found 'i'/],
  [' \n', /is empty/],
  [`{"a":${'['.repeat(200)}${']'.repeat(200)}}`, /NESTING_TOO_DEEP.*line 1.*200/],
  [lines(Array.from({ length: 10_001 }, (_, key) => ({ m: { [key]: 1 } }))), /TOO_MANY_COLUMNS.*10,000/],
])('bad input %#', async (content, message) => {
  expect(await failure(content, { mode: 'dropMalformed' })).toMatch(message);
});

test('nesting just within the limit reads', async () => {
  const nested = `${'['.repeat(199)}true${']'.repeat(199)}`;
  expect(JSON.stringify((await read(`{"a":${nested}}`)).rows[0][0])).toBe(nested);
});
