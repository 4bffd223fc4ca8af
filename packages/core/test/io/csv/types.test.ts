import { expect, test } from 'vitest';
import { reading } from '../reading.js';

const { read } = reading('csv', { bigint: true });

/** The type and the values of a column with these cells. */
async function column(cells, options = {}, sep = ',') {
  const { schema, rows, warnings } = await read(
    `id${sep}x\n${cells.map((cell) => `1${sep}${cell}\n`).join('')}`,
    options,
  );
  return { type: schema.x, values: rows.map((row) => row[1]), warnings };
}

const at = (text) => new Date(text);

test.each([
  [['1', '-2147483648', '2147483647', ' 7 ', '+5', '-0'], 'int', [1, -2147483648, 2147483647, 7, 5, 0]],
  [['1', '2147483648'], 'long', [1n, 2147483648n]],
  [['4294967297', '9007199254740993', '-9223372036854775808'], 'long', [4294967297n, 9007199254740993n, -(2n ** 63n)]],
  [['2787965087', '.5', '1e3', '5.', '-0.0'], 'double', [2787965087, 0.5, 1000, 5, -0]],
  [['1', 'NaN', '-Infinity', 'inf'], 'double', [1, Number.NaN, -Infinity, Infinity]],
  [['100000000000000000000', '1.000000000000000056e-01'], 'double', [1e20, 0.1]],
  [['"1,234.5"', '2'], 'double', [1234.5, 2]],
  [['"1.234,5"', '2'], 'double', [1234.5, 2]],
  [['"1 234,5"', '\u22122', '1\u00a0000'], 'double', [1234.5, -2, 1000]],
  [['"1,250"'], 'int', [1250]],
  [['1', 'NA', 'N/A', 'NULL', 'null', '\\N', '#N/A', '""', ' '], 'int', [1, ...Array(8).fill(null)]],
  [['True', 'FALSE', 'NA'], 'boolean', [true, false, null]],
  [['2024-02-29', '2024/3/1', 'NA'], 'date', ['2024-02-29', '2024-03-01', null]],
  [['01/02/2024', '29/02/2024'], 'date', ['2024-02-01', '2024-02-29']],
  [['01/02/2024', '02/29/2024'], 'date', ['2024-01-02', '2024-02-29']],
  [
    ['2024-02-29', '2024-02-29T10:11:12.5Z', '2024-02-29 10:11+01:30'],
    'timestamp',
    [at('2024-02-29Z'), at('2024-02-29T10:11:12.5Z'), at('2024-02-29T08:41Z')],
  ],
  [['2/29/2024 12:05:00 AM', '3/1/2024 1:05 PM'], 'timestamp', [at('2024-02-29T00:05Z'), at('2024-03-01T13:05Z')]],
  [['', ''], 'string', [null, null]],
])('%j is %s', async (cells, type, values) => {
  expect(await column(cells)).toEqual({ type, values, warnings: [] });
});

test.each([
  [['1', '00501']],
  [['9223372036854775808']],
  [['9007199254740993', '3.5']],
  [['+14155552671']],
  [['555 123 456']],
  [['12e4567']],
  [['1', '1.2.3']],
  [['1', 'true']],
  [['NA', 'NULL']],
  [['Nan', 'Inf']],
  [['2023-02-29']],
  [['13/01/2024', '01/13/2024']],
  [['2024-01-01T24:00']],
])('%j stays text', async (cells) => {
  expect(await column(cells)).toEqual({ type: 'string', values: cells, warnings: [] });
});

test('one late value decides the type, whatever came before it', async () => {
  const after = async (usual, late) =>
    (await column([...Array(5000).fill(usual), late, usual], { partitionBytes: 9000 }, '\t')).type;
  expect(await after('4', '2147483648')).toBe('long');
  expect(await after('4', '3.5')).toBe('double');
  expect(await after('4', '3,5')).toBe('double');
  expect(await after('4', '04')).toBe('string');
  expect(await after('3000000000', '9223372036854775808')).toBe('string');
  expect(await after('4.5', '9007199254740993')).toBe('string');
  expect(await after('4.5', '3,5')).toBe('string');
  expect(await after('', '3')).toBe('int');
  expect(await after('01/02/2024', '13/02/2024')).toBe('date');
});

test('1,250 is settled by the other values, then the other columns, then the separator', async () => {
  expect((await column(['1,250', '2,5'], {}, '\t')).values).toEqual([1.25, 2.5]);
  expect((await read('a\tb\n1,250\t2,5\n')).rows).toEqual([[1.25, 2.5]]);
  expect((await read('a;b\n1.250;2,5\n')).rows).toEqual([[1250, 2.5]]);
  expect((await read('a\tb\n1,250\t2.5\n')).rows).toEqual([[1250, 2.5]]);
  const warnings = [expect.stringContaining("decimal: ','")];
  expect(await column(['1,250'], {}, ';')).toEqual({ type: 'double', values: [1.25], warnings });
  expect(await column(['1,250'], {}, '\t')).toEqual({ type: 'string', values: ['1,250'], warnings });
  expect(await column(['1,250'], { decimal: '.' }, ';')).toEqual({ type: 'int', values: [1250], warnings: [] });
  expect(await column(['1.250'], { decimal: ',' })).toEqual({ type: 'int', values: [1250], warnings: [] });
});

test('digits that a double cannot hold are lost with a warning, or kept as text', async () => {
  const cells = ['1.5', '12345678901234567.89'];
  expect(await column(cells)).toEqual({
    type: 'double',
    values: cells.map(Number),
    warnings: [expect.stringContaining('decimals')],
  });
  expect(await column(cells, { decimals: 'string' })).toEqual({ type: 'string', values: cells, warnings: [] });
});

test('nullValues replace the usual words, in every column', async () => {
  expect((await column(['1', '-999', '-'], { nullValues: ['-999', '-'] })).values).toEqual([1, null, null]);
  expect((await column(['x', '-', 'NA', ''], { nullValues: ['-'] })).values).toEqual(['x', null, 'NA', null]);
  expect((await column(['1', 'NA'], { nullValues: [] })).values).toEqual(['1', 'NA']);
});

test('dateFormat and timestampFormat', async () => {
  expect((await column(['01/02/2024'], { dateFormat: 'dd/MM/yyyy' })).values).toEqual(['2024-02-01']);
  expect((await column(['20240229'], { dateFormat: 'yyyyMMdd' })).values).toEqual(['2024-02-29']);
  expect((await column(['01-Jan-1995'], { dateFormat: 'dd-MMM-yyyy' })).values).toEqual(['1995-01-01']);
  expect((await column(['02/29/2024'], { dateFormat: 'dd/MM/yyyy' })).type).toBe('string');
  const options = { timestampFormat: "d.M.yyyy 'at' h:mm a XXX" };
  expect((await column(['1.2.2024 at 3:04 PM +01:00'], options)).values).toEqual([at('2024-02-01T14:04Z')]);
});

test('a declared type takes what inference would not', async () => {
  const declared = async (type, cells, sep = ',') => (await column(cells, { types: { X: type } }, sep)).values;
  expect(await declared('int', ['0114709', 'NA'])).toEqual([114709, null]);
  expect(await declared('string', ['1', 'NA'])).toEqual(['1', 'NA']);
  expect(await declared('float', ['0.1'])).toEqual([Math.fround(0.1)]);
  expect(await declared('double', ['2,5', '3'], ';')).toEqual([2.5, 3]);
  expect(await declared('boolean', ['yes', '0'])).toEqual([true, false]);
  expect(await declared('date', ['01.02.2024', '29.02.2024'])).toEqual(['2024-02-01', '2024-02-29']);
  expect(await declared('timestamp', ['2024-02-29'])).toEqual([at('2024-02-29Z')]);
  await expect(declared('int', ['1.250'])).rejects.toThrow("'1.250' in column `x` does not fit");
  await expect(declared('date', ['01/02/2024'])).rejects.toThrow('dateFormat');
});

test('a schema is matched to a header by name if it can be, and otherwise by position', async () => {
  const schema = { b: 'string', a: 'int' };
  expect((await read('A,B\n1,x\n', { schema })).rows).toEqual([['x', 1]]);
  expect((await read('a,c,b\n1,2,x\n', { schema })).rows).toEqual([['x', 1]]);
  expect((await read('p,q\nx,1\n', { schema })).rows).toEqual([['x', 1]]);
  expect((await read('x,1\ny,2\n', { schema })).rows).toEqual([
    ['x', 1],
    ['y', 2],
  ]);
  expect((await read('x,\ny,\n', { schema })).rows).toEqual([
    ['x', null],
    ['y', null],
  ]);
});
