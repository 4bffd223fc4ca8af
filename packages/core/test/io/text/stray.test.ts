import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ON_WORKERS, reading } from '../reading.js';

const csv = reading('csv', {}, ON_WORKERS);
const json = reading('json');
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');

test.each([
  ['a row of totals', 'id,kg\n1,2.5\n2,3\nTotal,5.5\n', "line 4: 'Total'", "id: 'int'"],
  ['a row of units', 'id,net weight\n,kg\n1,2.5\n2,3\n', "line 2: 'kg'", `"net weight": 'double'`],
  ["a spreadsheet's error", 'note,x\n"a\nb",1\n\nc,#DIV/0!\nd,2\n', "line 5: '#DIV/0!'", "x: 'int'"],
  ['a negative in brackets', 'x,y\n1.5,a\n(2.5),b\n3,c\n', "line 3: '(2.5)'", "x: 'double'"],
  ['another decimal mark', 'x;y\n1.5;a\n2.25;b\n3,5;c\n', "line 4: '3,5'", "x: 'double'"],
  ['a word among dates', 'day,x\n2024-01-02,1\nsoon,2\n2024-01-03,3\n', "line 3: 'soon'", "day: 'date'"],
])('%s is named', async (_, content, place, option) => {
  const { schema, warnings } = await csv.read(content);
  expect(Object.values(schema)).toContain('string');
  expect(warnings).toEqual([expect.stringContaining(`data.csv, ${place}`)]);
  expect(warnings[0]).toContain(`types: { ${option} }`);
});

test('the options that the warning names settle it', async () => {
  const content = 'id,kg\n1,2.5\n2,3\nTotal,5.5\n';
  const dropped = await csv.read(content, { types: { id: 'int' }, mode: 'dropMalformed' });
  expect(dropped.rows.flat()).toEqual([1, 2.5, 2, 3]);
  expect((await csv.read(content, { types: { id: 'string' } })).warnings).toEqual([]);
});

test('the line is right far into a later file, however that is cut up', async () => {
  const rows = lines(30_000, (at) => `${at},"a\nb"`);
  const path = csv.folder({ 'a.csv': 'id,note\n1,x\n', 'b.csv': `id,note\n${rows}Total,\n` });
  for (const partitionBytes of [undefined, 100_000]) {
    const { warnings } = await csv.readPath(path, { partitionBytes });
    expect(warnings).toEqual([expect.stringContaining(`${join(path, 'b.csv')}, line 60002: 'Total'`)]);
  }
});

test.each([
  ['titles, some of them numbers', `title,n\n1984,1\n300,2\n${lines(200, (at) => `Film ${at},3`)}`],
  ['codes', 'zip,n\n10001,1\n94110,2\n00501,3\nT8H1N,4\n'],
  ['a few values among nulls', `x,n\n${lines(20, () => ',1')}5,1\nfive,1\n`],
])('a column of %s is text without a warning', async (_, content) => {
  const { schema, warnings } = await csv.read(content);
  expect([Object.values(schema), warnings]).toEqual([['string', 'int'], []]);
});

test('a malformed row is no stray', async () => {
  const { schema, warnings } = await csv.read('x,y\n1,2\nTotal\n3,4\n', { mode: 'dropMalformed' });
  expect([schema.x, warnings]).toEqual(['int', [expect.stringContaining('Dropped 1')]]);
});

test('full-width digits are numbers', async () => {
  const { rows, warnings } = await csv.read('n,x,code\n１２,－３．５,００７\n4,５.25,１\n');
  expect([rows.flat(), warnings]).toEqual([[12, -3.5, '００７', 4, 5.25, '１'], []]);
});

test.each([
  ['{"x":1}\n\n{"x":"n/a"}\n{"x":2.5}\n', "line 3: 'n/a'", 'double'],
  ['[\n{"x":"kg"},\n{"x":1}]', "line 2: 'kg'", 'long'],
])('a string among the numbers of %j is named', async (content, place, type) => {
  const { warnings } = await json.read(content);
  expect(warnings).toEqual([expect.stringContaining(`data.json, ${place} is not of type ${type}`)]);
});
