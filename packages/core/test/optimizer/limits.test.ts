import { expr } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { fuseSortAndLimit } from '../../dist/optimizer/fuse-sort-and-limit.js';
import { pushDownLimit } from '../../dist/optimizer/push-down-limit.js';
import { left, optimized, rewritten, shapeOf } from './plans.js';

describe('push-down-limit', () => {
  test('passes a new column and reaches the scan', () => {
    expect(rewritten(left.withColumn('c', expr('a + 1')).limit(5), pushDownLimit).slice(1)).toEqual([
      'Limit 5',
      'Scan k, a, text, x limit 5',
    ]);
  });

  test('makes one of stacked limits and offsets', () => {
    expect(rewritten(left.limit(10).offset(7).limit(5), pushDownLimit)).toEqual([
      'Limit 3 offset 7',
      'Scan k, a, text, x limit 10',
    ]);
  });

  test.each([
    ['a filter', left.filter('a > 1')],
    ['a random column', left.withColumn('c', expr('rand(1)'))],
    ['an explode', left.selectExpr('explode(array(k, a))')],
  ])('stays above %s', (_, df) => {
    const lines = rewritten(df.limit(5), pushDownLimit);
    expect([lines[0], lines.at(-1)]).toEqual(['Limit 5', 'Scan k, a, text, x']);
  });
});

describe('fuse-sort-and-limit', () => {
  const fused = (df) => rewritten(df, pushDownLimit, fuseSortAndLimit);

  test('keeps the rows of the offset too', () => {
    expect(shapeOf(fused(left.orderBy('a').limit(5)))).toBe('TopK Scan');
    expect(fused(left.orderBy('a').offset(2).limit(5)).join()).toMatch(/^Limit 5 offset 2,TopK 7 by a/);
  });

  test('leaves a large limit, and an offset alone, to the parallel sort', () => {
    expect(shapeOf(fused(left.orderBy('a').limit(1_000_000)))).toBe('Limit Sort Scan');
    expect(shapeOf(fused(left.orderBy('a').offset(2)))).toBe('Limit Sort Scan');
  });
});

test.each([
  ['row_number()', 'n <= 3', 'top 3'],
  ['row_number()', '3 > n', 'top 2'],
  ['row_number()', 'n < 2.5', 'top 2'],
  ['rank()', 'n <= 3', 'top 3 with ties'],
  ['dense_rank()', 'n = 1', 'top 1 with ties'],
  ['dense_rank()', 'n <= 3', undefined],
  ['row_number()', 'n >= 3', undefined],
  ['row_number()', 'n <= 3 or a > 1', undefined],
  ['ntile(4)', 'n <= 3', undefined],
])('limit-window-ranks: %s under %s keeps %s', (rank, predicate, top) => {
  const df = left.selectExpr('a', `${rank} over (partition by k order by a) as n`).filter(predicate);
  const lines = optimized(df);
  expect(shapeOf(lines)).toBe('Filter Window Scan');
  expect(/top .*/.exec(lines[1])?.[0]).toBe(top);
});
