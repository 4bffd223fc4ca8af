import { col, createSession, lit, MillraceError, raiseError, when } from '@millrace/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure } from '../support/failures.js';
import { ON_SPARK, openSession, spread, testSession } from '../support/sessions.js';

const session = testSession({ workers: 2 });
/** Far more rows than could be computed while a test waits. */
const endless = (own = session) => own.range(2e10).select(col('id').mod(1000).as('id'));

async function printedBy(action) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await action();
  return log.mock.calls.flat().join('\n').split('\n');
}

describe('iteration', () => {
  test('gives every row, in order', async () => {
    let next = 0;
    for await (const { id } of spread(session.range(200_000), 5)) if (id === next) next++;
    expect(next).toBe(200_000);
  });

  // Spark computes a whole result, however little of it is taken.
  test.skipIf(ON_SPARK)('computes only a little ahead, and may be left', async () => {
    const rows = endless()[Symbol.asyncIterator]();
    expect((await rows.next()).value).toEqual({ id: 0 });
    // Were the workers not waiting for the loop, this would queue behind all its tasks.
    expect(await session.range(1e6).filter('id % 2 = 0').count()).toBe(500_000);
    await rows.return();
    expect(await endless().take(2)).toEqual([{ id: 0 }, { id: 1 }]);
  });

  test.skipIf(ON_SPARK)("gives the rows before a fault, then the fault with its worker's code", async () => {
    const df = session
      .range(100_000)
      .repartition(4)
      .select(lit(1).div(col('id').minus(99_999)));
    let rows = 0;
    const error = await (async () => {
      for await (const _ of df) rows++;
    })().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MillraceError);
    expect(error).toEqual(failure('DIVIDE_BY_ZERO', 'try_divide'));
    expect(rows).toBeGreaterThanOrEqual(75_000);
  });
});

describe('signal', () => {
  test.each([
    ['collect', (df, options) => df.collect(options)],
    ['count', (df, options) => df.count(options)],
    ['first', (df, options) => df.first(options)],
    ['take', (df, options) => df.take(1, options)],
    ['isEmpty', (df, options) => df.isEmpty(options)],
    ['show', (df, options) => df.show(1, options)],
    ['toLocalIterator', (df, options) => df.toLocalIterator(options).next()],
  ])('that has already aborted stops %s', async (_, action) => {
    await expect(action(session.range(1), { signal: AbortSignal.abort() })).rejects.toEqual(
      failure('OPERATION_CANCELED'),
    );
  });

  test('stops a running action, and leaves the session and its cache usable', async () => {
    const cached = session.range(300_000).cache();
    const action = endless()
      .join(cached, 'id')
      .count({ signal: AbortSignal.timeout(50) });
    await expect(action).rejects.toEqual(failure('OPERATION_CANCELED'));
    expect(await cached.count()).toBe(300_000);
  });

  test('stops a loop at its next row', async () => {
    const controller = new AbortController();
    const rows = session.range(10).toLocalIterator({ signal: controller.signal });
    await rows.next();
    controller.abort();
    await expect(rows.next()).rejects.toEqual(failure('OPERATION_CANCELED'));
  });
});

test('stop ends a running action, refuses later ones, and may be repeated', async () => {
  const own = openSession({ workers: 1 });
  const running = expect(endless(own).distinct().count()).rejects.toEqual(failure('SESSION_STOPPED'));
  await own.stop();
  await own.stop();
  await running;
  await expect(own.range(1).count()).rejects.toEqual(failure('SESSION_STOPPED'));
});

test.each([
  ['UNKNOWN_OPTION', { wokers: 1 }],
  ['INVALID_PARAMETER_VALUE', { workers: 0 }],
  ['INVALID_PARAMETER_VALUE', { memoryLimit: 'lots' }],
  ['INVALID_PARAMETER_VALUE', { bigint: 'yes' }],
])('createSession refuses with %s the options %j', (code, options) => {
  expect(() => createSession(options)).toThrow(failure(code, Object.keys(options)[0]));
});

test('nothing is computed before an action, nor a column that it does not need', async () => {
  const df = session.range(3).withColumn('bad', when(col('id').gt(0), raiseError('reached')));
  expect([await df.count(), await df.select('id').first(), await df.limit(0).first()]).toEqual([
    3,
    { id: 0 },
    undefined,
  ]);
  await expect(df.collect()).rejects.toEqual(failure('USER_RAISED_EXCEPTION', 'reached'));
});

describe('printing', () => {
  const df = session.createDataFrame([
    { n: 1, text: '日本', xs: [1, null] },
    { n: null, text: '\u001b[2J\n', xs: [] },
    { n: 3, text: 'a'.repeat(70), xs: null },
  ]);

  test('show aligns wide characters, escapes controls, and says when there is more', async () => {
    expect(await printedBy(() => df.show(2))).toEqual([
      '+------+-------------+-----------+',
      '|    n | text        | xs        |',
      '+------+-------------+-----------+',
      '|    1 | 日本        | [1, null] |',
      '| NULL | \\u001b[2J\\n | []        |',
      '+------+-------------+-----------+',
      'only showing the first 2 rows',
    ]);
  });

  test.each([
    [{}, `${'a'.repeat(59)}…`],
    [{ truncate: 5 }, 'aaaa…'],
    [{ truncate: false }, 'a'.repeat(70)],
  ])('show cuts cells as %j says', async (options, cell) => {
    expect((await printedBy(() => df.select('text').offset(2).show(1, options)))[3]).toBe(`| ${cell} |`);
  });

  test('printSchema lists the columns', async () => {
    expect(await printedBy(() => df.printSchema())).toEqual([
      'root',
      ' |-- n: int',
      ' |-- text: string',
      ' |-- xs: array<int>',
    ]);
  });

  test('explain with analyze counts the rows', async () => {
    expect((await printedBy(() => df.filter('n > 0').explain({ analyze: true }))).join()).toMatch(
      // Spark filters local rows as it plans.
      ON_SPARK ? /^LocalTableScan.*2 rows/ : /filter.*2 rows/i,
    );
  });
});
