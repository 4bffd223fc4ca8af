import { join } from 'node:path';
import { loadModel } from '@millrace/ml';
import { expect, test } from 'vitest';
import { generateAllFiles } from '../dist/generate/index.js';
import { userFolder } from './npm-start.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const { folder, start, read, results } = userFolder();

function run(data, out) {
  const { status, stderr } = start('recommender', '--quick', '--data', data, '--out', out);
  expect(status, stderr).toBe(0);
  return results(out, 'recommender').figures;
}

test("it counts missing ids, and the study's protocol flatters the model", async () => {
  generateAllFiles(join(folder, 'all'), { rows: 6000 }, { users: 80, movies: 900 });
  const figures = run('all', 'made');
  const measured = (name) => figures[name].measured;
  expect(measured('links without a TMDB id')).toBe(read('all/links.csv').match(/,$/gm).length);
  // With every entry relevant, each hit has a precision of 1.
  expect(measured('MAP')).toBeCloseTo(measured('recall@10'), 12);
  expect(measured('precision@10')).toBeGreaterThan(3 * measured('precision@10, whole catalogue'));
  expect(measured('precision@10 at 80/20')).toBeLessThan(measured('precision@10 at 75/25'));
  const page = read('made/recommender/report.html');
  expect(page.match(/<option>/g).length).toBeGreaterThan(25);
  expect(page).not.toContain('Skipped');
  const served = await loadModel(join(folder, 'made/recommender/als.model'));
  expect(served.recommend(1, 10)).toHaveLength(10);
});

test.skipIf(!DATA)('on the small ratings of The Movies Dataset, it reproduces its study', () => {
  const figures = run(DATA, 'real');
  expect(figures['links without a TMDB id']).toMatchObject({ measured: 219, published: 219 });
  const compared = Object.values(figures).filter(({ published }) => published !== undefined);
  const scores = compared.filter(({ kind }) => kind === 'score');
  expect(scores).toHaveLength(8);
  for (const { name, measured, published } of scores) expect(Math.abs(measured - published), name).toBeLessThan(0.02);
  const unexplained = compared.filter((it) => it.kind === 'parameter' && it.measured !== it.published && !it.note);
  expect(unexplained).toEqual([]);
});
