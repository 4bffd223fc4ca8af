import { expect, test } from 'vitest';
import { INT, LONG, TIMESTAMP } from '../../dist/columnar/data-type.js';
import { toLong } from '../../dist/columnar/long.js';
import { RandomGenerator } from '../../dist/functions/math/random-generator.js';
import { evaluateConstant } from '../../dist/plan/emit-expression.js';
import { newColumn } from '../../dist/plan/expression.js';
import { bindSql, evaluateOnTexts, evaluateRows } from './evaluate.js';

const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const fitted = (value) => (BigInt.asIntN(64, value) === value ? toLong(value) : null);

const EDGES = [0n, 31n, 32n, 52n, 53n, 62n, 63n]
  .flatMap((bits) => [-1n, 0n, 1n].flatMap((step) => [2n ** bits + step, -(2n ** bits) + step]))
  .filter((value) => fitted(value) !== null);

test.each([
  ['try_add(a, b)', (a, b) => fitted(a + b)],
  ['try_subtract(a, b)', (a, b) => fitted(a - b)],
  ['try_multiply(a, b)', (a, b) => fitted(a * b)],
  ['try_mod(a, b)', (a, b) => (b === 0n ? null : fitted(a % b))],
  ['if(b IN (0, -1), NULL, a div b)', (a, b) => (b === 0n || b === -1n ? null : fitted(a / b))],
  ['a & b', (a, b) => fitted(a & b)],
  ['a | b', (a, b) => fitted(a | b)],
  ['a ^ b', (a, b) => fitted(a ^ b)],
  ['a = b', (a, b) => a === b],
  ['a < b', (a, b) => a < b],
  ['a >= b', (a, b) => a >= b],
  ['greatest(a, b)', (a, b) => fitted(a - b > 0n ? a : b)],
  ['double(a)', (a) => Number(a)],
])('%s agrees with BigInt at the edges of words and of doubles', (sql, expected) => {
  const pairs = EDGES.flatMap((a) => EDGES.map((b) => [a, b]));
  const columns = [newColumn('a', LONG), newColumn('b', LONG)];
  const inputs = columns.map((column, at) => [column, pairs.map((pair) => toLong(pair[at]))]);
  expect(evaluateRows(bindSql(sql, columns), inputs)).toEqual(pairs.map(([a, b]) => expected(a, b)));
});

test('IN takes 10,000 constants beside a column, and CASE 2,000 branches', () => {
  const n = newColumn('n', INT);
  const inputs = [[n, [0, 1, 1999, 19_998, 20_000, -5, null]]];
  const list = `n IN (${upTo(10_000).map((at) => 2 * at)}, -abs(n))`;
  expect(evaluateRows(bindSql(list, [n]), inputs)).toEqual([true, false, false, true, false, true, null]);
  const branches = upTo(2000).map((at) => `WHEN n = ${at} THEN ${at + 1}`);
  expect(evaluateRows(bindSql(`CASE ${branches.join(' ')} END`, [n]), inputs)).toEqual([
    1,
    2,
    2000,
    null,
    null,
    null,
    null,
  ]);
});

test.each([
  ['2147483647 + 1', /2147483647 \+ 1 .*`try_add`/],
  ['7 / 0', /7 .*`try_divide`/],
  ["CAST('x1' AS INT)", /'x1'.*`try_cast`/],
  ['CAST(3000000000 AS INT)', /3000000000.*`try_cast`/],
  ["to_date('31/31', 'dd/MM')", /'31\/31'.*'dd\/MM'.*`try_to_date`/],
  ['element_at(array(1), 4)', /position 4.*`try_element_at`/],
  [String.raw`'a' RLIKE r'\Ga'`, /does not support \\G in a regular expression/],
])('the error of %s says what went wrong and what to do', (sql, message) => {
  expect(() => evaluateConstant(bindSql(sql))).toThrow(message);
});

test('a pattern may change from row to row', () => {
  expect(evaluateOnTexts("'abc' LIKE text", ['a%', 'a%', '_', null, '%c', 'a%'])).toEqual([
    true,
    true,
    false,
    null,
    true,
    true,
  ]);
  expect(evaluateOnTexts("regexp_replace('ab', '(?<first>a)', text)", ['$1$1', `<$\{first}>`])).toEqual([
    'aab',
    '<a>b',
  ]);
  expect(evaluateOnTexts("split('a|b.c', text)", ['[|]', '\\.', '[|.]'])).toEqual([
    ['a', 'b.c'],
    ['a|b', 'c'],
    ['a', 'b', 'c'],
  ]);
});

test('the parts and the text of timestamps agree with Date, from the year 1 to 9999', () => {
  const dates = upTo(4000).map(
    (at) => new Date(at % 2 === 0 ? -6.2e13 + at * 78_777_777_000 : -2.3e12 + at * 1_555_555_000),
  );
  const time = newColumn('t', TIMESTAMP);
  const sql =
    "array(year(t), month(t), day(t), hour(t), minute(t), second(t))::string || date_format(t, ' yyyy-MM-dd HH:mm:ss')";
  const expected = dates.map((date) => {
    const text = date.toISOString().slice(0, 19).replace('T', ' ');
    return `[${text.split(/\D/).map(Number).join(', ')}] ${text}`;
  });
  expect(evaluateRows(bindSql(sql, [time]), [[time, dates.map((date) => toLong(BigInt(+date) * 1000n))]])).toEqual(
    expected,
  );
});

test('LIKE does not backtrack', () => {
  expect(evaluateOnTexts(`text LIKE '${'%a_'.repeat(40)}%b'`, ['a'.repeat(5000)])).toEqual([false]);
});

test('draws are uniform, and neighbouring seeds and partitions are unrelated', () => {
  const count = 40_000;
  const streams = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
    [2 ** 32, 0],
    [-1, 0],
  ].map(([seed, partition]) => {
    const generator = new RandomGenerator(seed, partition);
    return upTo(count).map(() => generator.nextDouble());
  });
  for (const [at, a] of streams.entries()) {
    for (const b of streams.slice(at + 1)) {
      const cells = new Array(100).fill(0);
      for (const row of upTo(count)) cells[10 * Math.floor(10 * a[row]) + Math.floor(10 * b[row])]++;
      const chiSquare = cells.reduce((sum, seen) => sum + (seen - count / 100) ** 2 / (count / 100), 0);
      // 99 degrees of freedom exceed this once in 10,000.
      expect(chiSquare).toBeLessThan(161);
    }
  }
});
