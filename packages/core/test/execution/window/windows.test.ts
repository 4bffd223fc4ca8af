import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { expr } from '../../../dist/index.js';
import { ALWAYS_SPILLS, AS_IF_LARGE, TINY_TASKS, testSession } from '../../support/sessions.js';
import { ascending, slowWindow, windowSql } from './slow-window.js';

const SCHEMA = { id: 'int', g: 'int', h: 'string', i: 'int', l: 'long', d: 'double', s: 'string' };
const orNull = (values) => fc.option(values, { freq: 6 });
const tables = (most) =>
  fc
    .array(
      fc.record({
        g: orNull(fc.nat(2)),
        h: orNull(fc.constantFrom('x', 'y')),
        i: orNull(fc.integer({ min: -5, max: 5 })),
        l: orNull(fc.constantFrom(-(2 ** 40), -1, 0, 1, 2 ** 31, 2 ** 32 + 1)),
        d: orNull(fc.constantFrom(-Infinity, -1.5, 0, 0.25, 0.25 + 2 ** -40, 2, Infinity, NaN)),
        s: orNull(fc.constantFrom('', 'a', 'abc', 'abcd', 'abcdefg', 'abcdefh', 'b')),
      }),
      { maxLength: most, size: 'max' },
    )
    .map((rows) => rows.map((row, id) => ({ id, ...row })));

const keyOf = (...names) =>
  fc.record({ name: fc.constantFrom(...names), descending: fc.boolean(), nullsFirst: fc.boolean() });
const partitionBy = fc.subarray(['g', 'h']);
const orderBy = (minLength) => fc.array(keyOf('i', 'l', 'd', 's'), { minLength, maxLength: 3 });
const frameOf = (unit, offsets) =>
  fc
    .tuple(fc.constantFrom(-Infinity, ...offsets), fc.constantFrom(Infinity, ...offsets))
    .map(([a, b]) => ({ unit, start: Math.min(a, b), end: Math.max(a, b) }));
const ordered = fc.record({ partitionBy, orderBy: orderBy(1) });
const framed = fc.oneof(
  fc.record({ partitionBy, orderBy: orderBy(1) }),
  fc.record({ partitionBy, orderBy: orderBy(0) }),
  fc.record({ partitionBy, orderBy: orderBy(1), frame: frameOf('ROWS', [-20, -3, -1, 0, 1, 2, 30]) }),
  fc.record({ partitionBy, orderBy: orderBy(1), frame: frameOf('RANGE', [0]) }),
  fc.record({ partitionBy, orderBy: fc.tuple(keyOf('i', 'l', 'd')), frame: frameOf('RANGE', [-3, -1, 0, 1, 2]) }),
);

const countOf = (sides, ...wanted) => sides.filter((side) => wanted.includes(side)).length;
const valuesOf = (rows, name) => rows.map((row) => row[name]).filter((value) => value !== null);
const total = (values) => (values.length === 0 ? null : values.reduce((a, b) => a + b));
const roughly = (value) => (Number.isFinite(value) ? expect.closeTo(value, 9) : value);

const RANKS = {
  'row_number()': ({ place }) => place + 1,
  'rank()': ({ sides }) => countOf(sides, -1) + 1,
  'dense_rank()': ({ earlierKeys }) => earlierKeys + 1,
};
const PLACES = {
  ...RANKS,
  'percent_rank()': ({ sides }) => countOf(sides, -1) / (sides.length - 1) || 0,
  'cume_dist()': ({ sides }) => countOf(sides, -1, 0) / sides.length,
  'ntile(4)': ({ partition, place }) => partition.map((_row, at) => (at % 4) + 1).sort()[place],
};
const OFFSETS = {
  ...RANKS,
  'lag(s)': ({ partition, place }) => partition[place - 1]?.s ?? null,
  'lead(s, 2, h)': ({ row, partition, place }) => (partition[place + 2] ? partition[place + 2].s : row.h),
  'lead(id, 17)': ({ partition, place }) => partition[place + 17]?.id ?? null,
  'lag(i, 2, 9) IGNORE NULLS': ({ partition, place }) => valuesOf(partition.slice(0, place), 'i').at(-2) ?? 9,
};
const AGGREGATES = {
  'count(*)': ({ frame }) => frame.length,
  'count(s) FILTER (WHERE i > 0)': ({ frame }) =>
    valuesOf(
      frame.filter(({ i }) => i > 0),
      's',
    ).length,
  'sum(l)': ({ frame }) => total(valuesOf(frame, 'l')),
  'sum(d)': ({ frame }) => roughly(total(valuesOf(frame, 'd'))),
  'max(d)': ({ frame }) => valuesOf(frame, 'd').sort(ascending).at(-1) ?? null,
  'min(s)': ({ frame }) => valuesOf(frame, 's').sort()[0] ?? null,
  'var_pop(i)': ({ frame }) => {
    const values = valuesOf(frame, 'i');
    return values.length === 0
      ? null
      : roughly(total(values.map((value) => (value - total(values) / values.length) ** 2)) / values.length);
  },
  'first(s)': ({ frame }) => frame[0]?.s ?? null,
  'last(d) IGNORE NULLS': ({ frame }) => valuesOf(frame, 'd').at(-1) ?? null,
  'max_by(id, i)': ({ frame }) =>
    frame
      .filter(({ i }) => i !== null)
      .sort((a, b) => a.i - b.i)
      .at(-1)?.id ?? null,
  'approx_count_distinct(i)': ({ frame }) => new Set(valuesOf(frame, 'i')).size,
};
const NTH = {
  'nth_value(s, 3)': ({ frame }) => frame[2]?.s ?? null,
  'nth_value(i, 7) IGNORE NULLS': ({ frame }) => valuesOf(frame, 'i')[6] ?? null,
};
const HOLDING = {
  'percentile_disc(0.5) WITHIN GROUP (ORDER BY d)': ({ frame }) => {
    const values = valuesOf(frame, 'd').sort(ascending);
    return values[(values.length - 1) >> 1] ?? null;
  },
  'collect_list(i)': ({ frame }) => valuesOf(frame, 'i'),
  'collect_set(s)': ({ frame }) => [...new Set(valuesOf(frame, 's'))],
};

function withWindow(session, rows, window, calls) {
  const columns = calls.map((call, at) => `${call} OVER (${windowSql(window)}) AS c${at}`);
  return session
    .createDataFrame(rows, SCHEMA)
    .repartition(3)
    .selectExpr('id', ...columns);
}

const byId = async (frame) => (await frame.collect()).sort((a, b) => a.id - b.id).map(Object.values);

async function expectSlowAnswers(session, rows, window, functions) {
  const expected = slowWindow(rows, window).map((seen) => [
    seen.row.id,
    ...Object.values(functions).map((slow) => slow(seen)),
  ]);
  expect(await byId(withWindow(session, rows, window, Object.keys(functions)))).toEqual(expected);
}

const SLICED = { ...AS_IF_LARGE, ...TINY_TASKS, inlineRows: Infinity };

describe.each([
  ['in the calling thread', testSession(), 40],
  ['as if large', testSession({ workers: 2 }, AS_IF_LARGE), 15],
  ['in slices', testSession({}, SLICED), 8],
])('%s, a slow obvious version agrees on', (_name, session, numRuns) => {
  test.each([
    ['places', ordered, PLACES],
    ['offsets', ordered, OFFSETS],
    ['aggregates', framed, AGGREGATES],
    ['aggregates that hold their values', framed, HOLDING],
  ])('%s', (_kind, windows, functions) => {
    const property = fc.asyncProperty(tables(70), windows, (rows, window) =>
      expectSlowAnswers(session, rows, window, functions),
    );
    return fc.assert(property, { seed: 7, numRuns: functions === AGGREGATES ? 2 * numRuns : numRuns });
  });

  test('the rows that pass a filter on a rank', () => {
    const property = fc.asyncProperty(
      tables(120),
      ordered,
      fc.constantFrom(...Object.keys(RANKS)),
      fc.nat(6),
      async (rows, window, rank, count) => {
        const ranked = slowWindow(rows, window).map((seen) => [seen.row.id, RANKS[rank](seen)]);
        const kept = withWindow(session, rows, window, [rank]).filter(`c0 <= ${count}`);
        expect(await byId(kept)).toEqual(ranked.filter(([, value]) => value <= count));
      },
    );
    return fc.assert(property, { seed: 8, numRuns: 2 * numRuns });
  });
});

describe('in slices on disk, a slow obvious version agrees on', () => {
  const session = testSession(ALWAYS_SPILLS, SLICED);
  // Partitions and runs of peers start within slices, and go on over several.
  const rows = Array.from({ length: 64 }, (_, id) => ({
    id,
    g: id % 4 === 0 ? null : 1,
    h: 'x',
    i: id % 9 === 0 ? null : id % 2 === 0 ? 0 : (id % 13) - 6,
    l: id * 2 ** 31,
    d: id % 10 === 0 ? id / 4 : null,
    s: id % 3 === 0 ? null : `text ${id % 7}`,
  }));

  test.each([
    ['RANGE', -Infinity, 0, { ...PLACES, ...OFFSETS, 'count(*)': AGGREGATES['count(*)'] }],
    ['RANGE', -Infinity, 0],
    ['RANGE', 0, Infinity],
    ['RANGE', -3, -1],
    ['RANGE', -1, 4],
    ['ROWS', -Infinity, -9],
    ['ROWS', -20, 11],
    ['ROWS', 7, 30],
    ['ROWS', -2, 1, HOLDING],
  ])('%s from %d to %d', async (unit, start, end, functions = { ...AGGREGATES, ...NTH }) => {
    const isDefault = unit === 'RANGE' && start === -Infinity;
    for (const partitionBy of [[], ['g']]) {
      const orderBy = [{ name: 'i', descending: partitionBy.length > 0, nullsFirst: true }];
      await expectSlowAnswers(
        session,
        rows,
        { partitionBy, orderBy, frame: isDefault ? undefined : { unit, start, end } },
        functions,
      );
    }
  });
});

describe('on many rows', () => {
  const session = testSession({ workers: 2 });
  const smallTasks = testSession({ workers: 2 }, { taskBytes: 4 << 20, reduceRows: 40_000 });
  const rows = (groups) => session.range(300_000).selectExpr('id', `${groups} AS g`, 'id * 7919 % 300000 AS v');
  const totalOf = async (frame, expression) => (await frame.selectExpr(`${expression} AS total`).first()).total;

  test.each(['id % 50000', 'id div 1000'])('the top of each partition by %s is its maximum', async (groups) => {
    const top = rows(groups).selectExpr('v', 'row_number() OVER (PARTITION BY g ORDER BY v DESC) AS n').filter('n = 1');
    const maxima = rows(groups).groupBy('g').agg(expr('max(v) AS v'));
    expect(await totalOf(top, 'sum(v)')).toBe(await totalOf(maxima, 'sum(v)'));
  });

  test('row numbers over one partition follow the order across tasks', async () => {
    const numbered = rows('0').selectExpr('v', 'row_number() OVER (ORDER BY v) AS n');
    expect(await totalOf(numbered, 'count_if(n = v + 1)')).toBe(300_000);
  });

  test('a partition that is too large for a task is right across its slices', async () => {
    const over = (frame = '') => `OVER (PARTITION BY g ORDER BY v ${frame})`;
    const frame = smallTasks
      .range(200_000)
      .selectExpr('1 AS g', 'id * 7919 % 200000 AS v')
      .selectExpr(
        'v',
        `sum(v) ${over()} AS running`,
        `lag(CAST(v AS string), 3, 'none') ${over()} AS earlier`,
        `min(v) ${over('RANGE 150000 PRECEDING')} AS least`,
      );
    const isRight = `running = v * (v + 1) / 2 AND least = greatest(v - 150000, 0)
      AND earlier = if(v < 3, 'none', CAST(v - 3 AS string))`;
    expect(await totalOf(frame, `count_if(${isRight})`)).toBe(200_000);
  });

  test('long frames are right, by suffixes, by ranks and by the tree of states', async () => {
    const over = 'OVER (ORDER BY id ROWS BETWEEN 5000 PRECEDING AND 5000 FOLLOWING)';
    const frames = session
      .range(40_000)
      .selectExpr('id', `avg(id) ${over} AS a`, `median(id) ${over} AS m`, `min_by(id, -id) ${over} AS last`);
    const middle = '(greatest(id - 5000, 0) + least(id + 5000, 39999)) / 2';
    expect(await totalOf(frames, `count_if(a = ${middle} AND m = a AND last = least(id + 5000, 39999))`)).toBe(40_000);
  });

  test('a filter on a partition key goes below the window, and any other stays above', async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    const counted = rows('id % 10')
      .selectExpr('g', 'v', 'count(*) OVER (PARTITION BY g) AS n')
      .filter('g = 3 AND v < 100');
    await counted.explain();
    expect(log.mock.calls[0][0]).toMatch(/Filter \(v < 100\)\s+Window .*\s+Filter \(g = 3\)/);
    log.mockRestore();
    expect(await totalOf(counted, 'min(n)')).toBe(30_000);
  });

  test('the plan shows a filter on a rank as a top-k', async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    await rows('id % 9').selectExpr('rank() OVER (PARTITION BY g ORDER BY v DESC) AS n').filter('4 > n').explain();
    expect(log.mock.calls[0][0]).toContain('by g in order of v desc, top 3 with ties');
    log.mockRestore();
  });
});
