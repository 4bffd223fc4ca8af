import { col, expr, udf } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { mergeFilters } from '../../dist/optimizer/merge-filters.js';
import { pushDownFilter } from '../../dist/optimizer/push-down-filter.js';
import { pushFilterIntoScan } from '../../dist/optimizer/push-filter-into-scan.js';
import { left, optimized, rewritten, session, shapeOf } from './plans.js';

describe('merge-filters', () => {
  test('keeps the lower filter first', () => {
    expect(rewritten(left.filter('k > 1').filter('a > 2'), mergeFilters)).toEqual([
      'Filter ((k > 1) AND (a > 2))',
      'Scan k, a, text, x',
    ]);
  });

  test('leaves a random filter by itself', () => {
    expect(shapeOf(rewritten(left.filter('k > 1').filter('rand(1) < 0.5'), mergeFilters))).toBe('Filter Filter Scan');
  });
});

describe('push-down-filter', () => {
  const ranked = left.withColumn('n', expr('row_number() over (partition by k order by a)'));
  const isPositive = udf((value) => value > 0, 'boolean');

  test.each([
    ['a new column', left.withColumn('c', expr('a + 1')).filter('k > 1'), 'Compute Filter Scan'],
    ['a sort', left.orderBy('a').filter('k > 1'), 'Sort Filter Scan'],
    ['an aggregate, by its key', left.groupBy('k').count().filter('k > 1'), 'Aggregate Filter Scan'],
    ['a window, by its partition', ranked.filter('k > 1'), 'Window Filter Scan'],
    ['a union', left.union(left).filter('k > 1'), 'Union Filter Scan Filter Scan'],
  ])('passes %s', (_, df, shape) => {
    expect(shapeOf(rewritten(df, pushDownFilter))).toBe(shape);
  });

  test.each([
    ['the column that it reads', left.withColumn('c', expr('a + 1')).filter('c > 1')],
    ['a random column', left.withColumn('c', expr('rand(1)')).filter('k > 1')],
    ['a sample', left.sample(0.5, { seed: 1 }).filter('k > 1')],
    ['a limit', left.limit(5).filter('k > 1')],
    ['an aggregate, by its result', left.groupBy('k').count().filter('count > 1')],
    ['an aggregate, by a key that stands for 0 and -0', left.groupBy('x').count().filter('x > 1')],
    ['an aggregate without keys', left.selectExpr('count(*)').filter('1 = 0')],
    ['a window, by another column', ranked.filter('a > 1')],
    ['a sort, when it is random', left.orderBy('a').filter('rand(1) < 0.5')],
    ['a sort, when it runs user code', left.orderBy('a').filter(isPositive(col('k')))],
  ])('stays above %s', (_, df) => {
    expect(rewritten(df, pushDownFilter)[0]).toMatch(/^Filter/);
  });

  test('leaves a cast behind its guard, and moves a test that cannot fail', async () => {
    const guarded = session
      .createDataFrame([
        { k: 1, text: '7' },
        { k: 2, text: 'seven' },
      ])
      .withColumn('isNumber', expr("text rlike '^[0-9]+$'"))
      .filter('isNumber and cast(text as int) > 0 and k is not null');
    const [above, , below] = optimized(guarded);
    expect(above).toBe('Filter (isNumber AND (cast(text as int) > 0))');
    expect(below).toBe('Filter (k IS NOT NULL)');
    expect(await guarded.select('k').collect()).toEqual([{ k: 1 }]);
  });
});

describe('push-filter-into-scan', () => {
  test.each([
    ['2 < k and a is null', ' where k > 2 and a isNull'],
    ['k in (1, 2)', ' where k in 1, 2'],
    ['a > 1.5', ''],
    ['k > a', ''],
    ['k = 1 or a = 1', ''],
    ['rand(1) < 0.5 and k > 1', ''],
  ])('%s', (predicate, told) => {
    const lines = rewritten(left.filter(predicate), pushFilterIntoScan);
    expect(shapeOf(lines)).toBe('Filter Scan');
    expect(lines[1]).toBe(`Scan k, a, text, x${told}`);
  });
});
