import { expect, test } from 'vitest';
import { findAbsent } from '../dist/harness/peers.js';
import { OWN_PYTHON } from '../dist/harness/python.js';
import { benchInFolder } from './bench.js';

const { bench, results } = benchInFolder();
const lacks = (...peers) => findAbsent(peers, process.env.MILLRACE_BENCH_PYTHON || OWN_PYTHON).length > 0;
const casesOf = () => results().suites.flatMap(({ cases }) => cases);
const LONG = 300_000;

test.skipIf(lacks('Polars'))(
  'Polars agrees on every query, with and without nulls',
  () => {
    const { status, stdout } = bench(
      'ratings',
      'groupby',
      'join',
      '--rows=3k',
      '--engine=polars',
      '--shape=plain,nulls',
    );
    expect(status, stdout).toBe(0);
    expect(casesOf().filter(({ engines }) => engines[1].checksum.rows > 0)).toHaveLength(2 * 26);
  },
  LONG,
);

test.skipIf(lacks('Spark'))(
  'Spark agrees on queries, and on the RMSE of a fit',
  () => {
    const queries = ['sort by', 'by genre', 'iterations, rank 10'].map((name) => `--query=${name}`);
    const { status, stdout } = bench('ratings', 'als', '--rows=3k', '--engine=spark', '--once-over=1', ...queries);
    expect(status, stdout).toBe(0);
    const [, sort, fit] = casesOf().map(({ engines }) => engines);
    expect(sort[1].checksum.rows).toBe(3000);
    expect(fit[1].accuracy.value).toBeCloseTo(fit[0].accuracy.value, 3);
    expect(stdout).toMatch(/Spark ran \w+BLAS/);
  },
  LONG,
);

test.skipIf(lacks('implicit', 'irspack'))(
  'a fit to the NDCG@10 of a peer reaches it or says that it does not, and lists are timed',
  () => {
    const queries = ['implicit, rank 10', 'irspack, rank 10'].map((name) => `--query=NDCG@10 of ${name}`);
    const { status, stdout } = bench('als', '--rows=50k', '--engine=implicit,irspack', '--query=top 10', ...queries);
    expect(status, stdout).toBe(0);
    const [lists, one, ...fits] = casesOf().map(({ engines }) => engines);
    for (const [, peer] of [lists, one]) expect(peer.seconds).toBeGreaterThan(0);
    expect(fits).toHaveLength(2);
    for (const [ours, peer] of fits) {
      // Two ways of scoring two models of the same ratings.
      expect(ours.accuracy.value / peer.accuracy.value).toBeCloseTo(1, 0);
      expect(ours.missesGoal || ours.accuracy.value >= 0.99 * peer.accuracy.value).toBe(true);
    }
  },
  LONG,
);
