import { join } from 'node:path';
import { collectSet, concatWs } from '@millrace/core';
import { expect, test } from 'vitest';
import { ContentBased } from '../../dist/index.js';
import { expectError, openSession, ratingsFrame } from '../support.js';
import { cosine, denseVectors, generateItems, itemsFrame } from './catalogue.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const session = openSession();
const alone = openSession({ workers: 1 });

function fit(items, weighting, on = session, types = {}) {
  const ratings = ratingsFrame(on, [{ user: 1, item: items[0].item, rating: 1 }]);
  return new ContentBased({ items: itemsFrame(on, items, types), weighting }).fit(ratings);
}

function describeSlowly(vectors, bins) {
  const all = Float64Array.from(vectors.flatMap((a) => vectors.map((b) => cosine(a, b)))).sort();
  const quantile = (share) => {
    const at = share * (all.length - 1);
    return expect.closeTo(all[Math.floor(at)] + (at % 1) * (all[Math.ceil(at)] - all[Math.floor(at)]), 14);
  };
  const histogram = Array.from({ length: bins }, (_, bin) => {
    const [from, to] = [bin / bins, (bin + 1) / bins];
    return { from, to, pairs: all.filter((value) => value >= from && (value < to || to === 1)).length };
  });
  const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map(quantile);
  const mean = expect.closeTo(all.reduce((sum, value) => sum + value) / all.length, 11);
  return { pairs: all.length, min, q1, median, q3, max, mean, histogram };
}

test.each([
  ['counts', 300, 4, 50],
  ['counts', 200, 40, 10],
  ['tfidf', 301, 5, 7],
  ['counts', 4, 2, 1],
])('the distribution with %s of %d items is that of the dense matrix', async (weighting, count, terms, bins) => {
  const items = generateItems({ count, terms });
  const expected = describeSlowly([...denseVectors(items, weighting).values()], bins);
  expect(await (await fit(items, weighting)).similarityDistribution({ bins })).toEqual(expected);
});

test('quartiles are exact when all the cosines crowd into one bucket', async () => {
  const vectors = Array.from({ length: 400 }, (_, at) =>
    [1000, 1 + Math.sin(at), 1 + Math.cos(3 * at)].map(Math.fround),
  );
  const items = vectors.map((values, item) => ({ item, features: values.map((value, index) => ({ index, value })) }));
  const model = await fit(items, 'counts', session, { features: 'array<struct<index:int,value:double>>' });
  expect(await model.similarityDistribution()).toEqual(describeSlowly(vectors, 50));
});

test('many tasks count every pair once, and give the same bits on any number of workers', async () => {
  const items = generateItems({ count: 12_000, terms: 2000 });
  const results = [];
  for (const on of [session, alone]) results.push(await (await fit(items, 'counts', on)).similarityDistribution());
  expect(results[0]).toEqual(results[1]);
  // The sum of all cosines is the squared norm of the sum of the unit vectors.
  const sums = new Map();
  for (const { features } of items) {
    const square = features.reduce((sum, word) => sum + features.filter((other) => other === word).length, 0);
    for (const word of features) sums.set(word, (sums.get(word) ?? 0) + 1 / Math.sqrt(square));
  }
  expect(results[0].mean).toBeCloseTo(Math.hypot(...sums.values()) ** 2 / items.length ** 2, 12);
}, 60_000);

test('bad options are refused, and a signal is honoured', async () => {
  const model = await fit(generateItems(), 'counts');
  await expectError(() => model.similarityDistribution({ bins: 0 }), 'INVALID_PARAMETER_VALUE', /bins/);
  await expectError(() => model.similarityDistribution({ bin: 5 }), 'UNKNOWN_OPTION', /bins/);
  await expect(model.similarityDistribution({ signal: AbortSignal.abort() })).rejects.toThrow(/cancel/i);
});

test.skipIf(!DATA)(
  'the genres and tags of ml-latest-small have the published distribution',
  async () => {
    const read = (name) => session.read.csv(join(DATA, 'ml-latest-small', `${name}.csv`));
    const tags = (await read('tags')).groupBy('movieId').agg(collectSet('tag').as('tags'));
    const items = (await read('movies'))
      .join(tags, 'movieId', 'left')
      .withColumn('features', concatWs(' ', 'genres', 'tags'));
    const model = await new ContentBased({ userCol: 'userId', itemCol: 'movieId', items }).fit(await read('ratings'));
    expect(await model.similarityDistribution()).toMatchObject({
      pairs: 9742 ** 2,
      min: 0,
      q1: 0,
      median: 0,
      q3: expect.closeTo(0.4082, 4),
      max: 1,
      mean: expect.closeTo(0.216056, 6),
    });
  },
  60_000,
);
