import { expr } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { frameFromSource } from '../../dist/api/session.js';
import { rangeSource } from '../../dist/io/memory/range-source.js';
import { foldConstants } from '../../dist/optimizer/fold-constants.js';
import { splitDistinctAggregate } from '../../dist/optimizer/split-distinct-aggregate.js';
import { left, optimized, rewritten, session, shapeOf } from './plans.js';

describe('fold-constants', () => {
  test.each([
    ['a > 1 + 2', 'Filter (a > 3)'],
    ['a > 1 and 2 > 1', 'Filter (a > 1)'],
    ['a > 1 or 2 > 1', 'Scan k, a, text, x'],
  ])('%s', (predicate, first) => {
    expect(rewritten(left.filter(predicate), foldConstants)[0]).toBe(first);
  });

  test('leaves what is random, and what fails only if a row reaches it', async () => {
    expect(rewritten(left.filter('rand(1) < 0.5'), foldConstants)[0]).toContain('rand(');
    const df = session.range(1).selectExpr('if(id = 0, 7, 1 div 0) as v');
    expect(optimized(df)[0]).toContain('1 div 0');
    expect(await df.collect()).toEqual([{ v: 7 }]);
  });
});

describe('prune-columns', () => {
  test('reads and computes only what is used', () => {
    const df = left.withColumn('c', expr('cast(text as int)')).filter('a > k').select('k');
    expect(optimized(df)).toEqual(['Filter (a > k)', 'Scan k, a']);
  });

  test('plans a sampled aggregate alike whichever columns are used', () => {
    const sampled = left.groupBy('k').agg(expr('max(a)')).sample(0.5, { seed: 1 });
    expect(optimized(sampled.select('k'))).toEqual(optimized(sampled));
  });
});

test.each([
  ['one kind', left.selectExpr('count(distinct a)', 'sum(distinct a)'), 'Aggregate Aggregate Scan'],
  ['two kinds', left.selectExpr('count(distinct a)', 'sum(k)'), 'Join Aggregate Aggregate Scan Aggregate Scan'],
  ['two kinds with keys', left.groupBy('x').agg(expr('count(distinct a)'), expr('sum(k)')), 'Aggregate Scan'],
  ['none', left.selectExpr('count(a)'), 'Aggregate Scan'],
])('split-distinct-aggregate: %s', (_, df, shape) => {
  expect(shapeOf(rewritten(df, splitDistinctAggregate))).toBe(shape);
});

test('drop-released-cache: a derived frame forgets the cache after unpersist', () => {
  const cached = left.select('k', 'a').cache();
  const derived = cached.select('k');
  expect(shapeOf(optimized(derived))).toBe('Cached Scan');
  cached.unpersist();
  expect(optimized(derived)).toEqual(['Scan k']);
});

test('read-clock: all calls in a query get one moment', () => {
  const now = left.selectExpr('current_timestamp() as t');
  const moments = optimized(now.union(left.selectExpr('now()'))).flatMap((line) => /'.*'/.exec(line) ?? []);
  expect(moments).toEqual([moments[0], moments[0]]);
});

test.each([
  ['k in (select a from t)', 'Join semi'],
  ['not exists (select 1 from t u where u.a = t.k)', 'Join anti'],
])('remove-subqueries: %s', (predicate, join) => {
  left.createOrReplaceTempView('t');
  expect(optimized(session.sql(`select k from t where ${predicate}`))[0]).toContain(join);
});

describe('share-repeated-plans', () => {
  test('computes a plan that is used twice once', async () => {
    const range = rangeSource(0, 6, 1);
    let openings = 0;
    const open = (request, job) => {
      openings++;
      return range.open(request, job);
    };
    const counts = frameFromSource(session, { ...range, open })
      .groupBy(expr('id % 2').as('k'))
      .count();
    const df = counts.filter('k = 0').union(counts.filter('k = 1'));
    expect(shapeOf(optimized(df))).toBe('Union Filter Shared Aggregate Scan Filter Shared');
    expect(await df.collect()).toEqual([
      { k: 0, count: 3 },
      { k: 1, count: 3 },
    ]);
    expect(openings).toBe(1);
  });

  test('reads a source again, with the columns of each user', () => {
    expect(optimized(left.select('k').union(left.select('a'))).slice(1)).toEqual(['Scan k', 'Scan a']);
  });
});
