import { expr } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { chooseBuildSide } from '../../dist/optimizer/choose-build-side.js';
import { narrowOuterJoin } from '../../dist/optimizer/narrow-outer-join.js';
import { pushDownJoinCondition } from '../../dist/optimizer/push-down-join-condition.js';
import { pushFilterIntoJoin } from '../../dist/optimizer/push-filter-into-join.js';
import { left, optimized, rewritten, right, session, shapeOf } from './plans.js';

const joined = (how, condition = 'k = j') => left.join(right, expr(condition), how);
const numbers = (rows, name) => session.range(rows).selectExpr(`id as ${name}`);

test.each([
  ['left', 'b > 1', 'inner'],
  ['left', 'b + 1 > a', 'inner'],
  ['left', 'a > 1', 'left'],
  ['left', 'b is null', 'left'],
  ['left', 'coalesce(b, 2) > 1', 'left'],
  ['left', 'b > 1 or a > 1', 'left'],
  ['left', 'b <=> a', 'left'],
  ['right', 'a is not null', 'inner'],
  ['full', 'a > 1', 'left'],
  ['full', 'b > 1', 'right'],
  ['full', 'a > b', 'inner'],
])('narrow-outer-join: a %s join under %s is %s', (how, predicate, type) => {
  expect(rewritten(joined(how).filter(predicate), narrowOuterJoin)[1]).toBe(`Join ${type} on (k = j)`);
});

describe('push-filter-into-join', () => {
  test("adds to an inner join's condition", () => {
    expect(rewritten(joined('inner').filter('a > b'), pushFilterIntoJoin)[0]).toBe(
      'Join inner on ((k = j) AND (a > b))',
    );
  });

  test.each([
    ['left', 'a > 1', 'Join Filter Scan Scan'],
    ['right', 'b > 1', 'Join Scan Filter Scan'],
    ['left', 'b is null', 'Filter Join Scan Scan'],
    ['right', 'a is null', 'Filter Join Scan Scan'],
    ['full', 'a is null', 'Filter Join Scan Scan'],
    ['inner', 'rand(1) < 0.5', 'Filter Join Scan Scan'],
  ])('a %s join under %s', (how, predicate, shape) => {
    expect(shapeOf(rewritten(joined(how).filter(predicate), pushFilterIntoJoin))).toBe(shape);
  });
});

test.each([
  ['inner', ['Filter (a > 1)', 'Filter (b > 2)']],
  ['semi', ['Filter (a > 1)', 'Filter (b > 2)']],
  ['left', ['Filter (b > 2)']],
  ['anti', ['Filter (b > 2)']],
  ['right', ['Filter (a > 1)']],
  ['full', []],
])('push-down-join-condition: a %s join filters only sides whose unmatched rows are dropped', (how, filters) => {
  const lines = rewritten(joined(how, 'k = j and a > 1 and b > 2'), pushDownJoinCondition);
  expect(lines.filter((line) => line.startsWith('Filter'))).toEqual(filters);
});

describe('postpone-cross-join', () => {
  const third = session.createDataFrame([], { m: 'int', n: 'int' });
  const joinsOf = (df) => optimized(df).filter((line) => line.startsWith('Join'));

  test('joins on keys first', () => {
    const df = left.crossJoin(right).join(third, expr('k = m and j = n'));
    expect(joinsOf(df)).toEqual(['Join inner on (j = n)', 'Join inner on (k = m)']);
  });

  test('leaves a cross join below an outer join', () => {
    const df = left.crossJoin(right).join(third, expr('k = m'), 'left');
    expect(joinsOf(df)).toEqual(['Join left on (k = m)', 'Join inner']);
  });
});

test.each([
  ['inner', 1_000_000, 'Scan range(0, 10, 1): id'],
  ['inner', 1000, 'Scan range(0, 1000, 1): id'],
  ['left', 1_000_000, 'Scan range(0, 1000000, 1): id'],
])('choose-build-side: a %s join of 10 rows to %i builds on %s', (how, rows, built) => {
  const df = numbers(10, 'p').join(numbers(rows, 'q'), expr('p = q'), how);
  expect(rewritten(df, chooseBuildSide).at(-1)).toBe(built);
});

describe('aggregate-below-join', () => {
  const grouped = (rows, aggregate, how = 'inner') =>
    session
      .range(rows)
      .selectExpr('id % 10 as p', 'id as v')
      .join(numbers(10, 'q'), expr('p = q'), how)
      .groupBy('q')
      .agg(expr(aggregate).as('result'));

  test('aggregates many rows before they are looked up', async () => {
    const df = grouped(1000, 'avg(v)');
    expect(shapeOf(optimized(df))).toContain('Join Aggregate');
    expect(await df.orderBy('q').first()).toEqual({ q: 0, result: 495 });
  });

  test.each([
    ['few rows to a key', grouped(20, 'avg(v)')],
    ['a sum that may overflow', grouped(1000, 'sum(v)')],
    ['an argument that may fail', grouped(1000, 'max(1 / v)')],
    ['an argument from the right', grouped(1000, 'max(q)')],
    ['a full join', grouped(1000, 'avg(v)', 'full')],
  ])('leaves %s', (_, df) => {
    expect(shapeOf(optimized(df)).match(/Aggregate/g)).toHaveLength(1);
  });
});
