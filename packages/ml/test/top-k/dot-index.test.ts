import { expect, test } from 'vitest';
import { DotIndex } from '../../dist/top-k/dot-index.js';
import { selectByScores } from '../../dist/top-k/select.js';
import { seededRandom } from '../support.js';

function listsOf({ offsets, indices, scores }) {
  const entries = Array.from(indices, (index, at) => [index, scores[at]]);
  return Array.from(offsets.subarray(1), (end, list) => entries.slice(offsets[list], end));
}

function sortAll(scores, { k, allowed, excludedOf }, row) {
  const excluded = new Set(excludedOf(row));
  return scores
    .map((score, index) => [index, score])
    .filter(([index, score]) => allowed?.[index] !== 0 && !excluded.has(index) && !Number.isNaN(score))
    .sort((a, b) => b[1] - a[1] || a[0] - b[0])
    .slice(0, k);
}

test.each([
  [1, 1, 1, 3],
  [7, 3, 5, 100],
  [9, 4, 2, 8],
  [500, 10, 300, 10],
  [3000, 50, 7, 1],
  [3000, 2, 40, 25],
  [5000, 13, 3, 5000],
])('%i candidates of width %i, %i queries, k = %i: the lists are those of a full sort', (count, width, queries, k) => {
  const random = seededRandom(count + width);
  // Small whole numbers make every sum exact, and ties common. Varied norms let scans stop early.
  const draw = () => {
    const size = 1 + Math.floor(random() ** 4 * 30);
    return Array.from({ length: width }, () => Math.round((random() - 0.5) * size));
  };
  const [candidates, vectors] = [Array.from({ length: count }, draw), Array.from({ length: queries }, draw)];
  const scoresOf = (row) => candidates.map((y) => y.reduce((sum, value, at) => sum + value * vectors[row][at], 0));
  const excluded = vectors.map(() => Int32Array.from({ length: random() * count }, () => random() * count).sort());
  const index = new DotIndex(Float32Array.from(candidates.flat()), width);
  const rows = Int32Array.from(vectors.keys()).reverse();

  for (const selection of [
    { k, allowed: null, excludedOf: () => new Int32Array(0) },
    { k, allowed: Uint8Array.from(candidates, () => Number(random() < 0.4)), excludedOf: (row) => excluded[row] },
  ]) {
    const expected = Array.from(rows, (row) => sortAll(scoresOf(row), selection, row));
    expect(listsOf(index.top(rows, selection, (row, query) => query.set(vectors[row])))).toEqual(expected);
    expect(listsOf(selectByScores(rows, count, selection, (row, scores) => scores.set(scoresOf(row))))).toEqual(
      expected,
    );
  }
  const scores = new Float32Array(count);
  index.scoreAll(Float32Array.from(vectors[0]), scores);
  expect([...scores]).toEqual(scoresOf(0));
});

test('a NaN is never listed, and -0 ties with 0', () => {
  const selection = { k: 9, allowed: null, excludedOf: () => new Int32Array(0) };
  const lists = selectByScores(Int32Array.of(0), 5, selection, (_, scores) =>
    scores.set([-0, Number.NaN, -Infinity, 0, 2]),
  );
  expect([...lists.indices]).toEqual([4, 0, 3, 2]);
});
