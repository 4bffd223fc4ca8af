import { describe, expect, test } from 'vitest';
import { stateOf } from '../../dist/api/session.js';
import { abs, array, col, explode, lit, when } from '../../dist/index.js';
import { testSession } from '../support/sessions.js';

const session = testSession();
const start = () => session.range(1).select('id', col('id').as('x'));
const tooDeep = expect.objectContaining({ code: 'NESTING_TOO_DEEP', message: expect.stringContaining('limit') });
const addOne = (df) => df.withColumn('x', col('x').plus(1));

function repeated(count, first, step) {
  let value = first;
  for (let at = 0; at < count; at++) value = step(value, at);
  return value;
}

describe('a chain of transformations', () => {
  test.each([
    ['filter', 1000, 0, (df, at) => df.filter(col('id').neq(at + 1))],
    ['withColumn and filter', 1000, 1000, (df) => addOne(df).filter(col('x').gt(0))],
    ['sample', 2000, 0, (df) => df.sample(1, { seed: 1 })],
    ['explode', 400, 0, (df) => df.withColumn('x', explode(array('x')))],
    ['join', 100, 0, (df) => df.join(session.range(1), 'id')],
  ])('%s runs, and is refused when far longer', async (_, count, x, step) => {
    expect(await repeated(count, start(), step).collect()).toEqual([{ id: 0, x }]);
    expect(() => repeated(10 * count, start(), step)).toThrow(tooDeep);
  });

  test('starts to count again at a cache, for as long as that stands', async () => {
    const lengthen = (df) => repeated(1500, df, (each) => each.limit(1));
    const cached = lengthen(start()).cache();
    const longer = lengthen(cached);
    expect(await longer.count()).toBe(1);
    cached.unpersist();
    await expect(longer.count()).rejects.toThrow(tooDeep);
  });

  test('is analyzed again after a source has widened a column', () => {
    const df = repeated(20_000, start(), (each) => each.withColumnRenamed('x', 'x'));
    stateOf(session).engine.schemaEpoch++;
    expect(df.columns).toEqual(['id', 'x']);
  });
});

describe('a chain of operations on a column', () => {
  test.each([
    ['plus', col('x'), 499, (column) => column.plus(1)],
    ['a function', col('x'), 0, (column) => abs(column)],
    ['otherwise', col('x'), 0, (column) => when(lit(false), 1).otherwise(column)],
    ['or, nested on the right', lit(false), false, (column) => col('x').isNull().or(column)],
  ])('%s runs, and is refused when far longer', async (_, first, y, step) => {
    expect(
      await start()
        .select(repeated(499, first, step).as('y'))
        .collect(),
    ).toEqual([{ y }]);
    expect(() => start().select(repeated(20_000, first, step))).toThrow(tooDeep);
  });
});
