import { expect, test } from 'vitest';
import { userFolder } from '../../../../examples/test/npm-start.js';
import { SPARK_URL } from './sessions.js';

const { start, generate, read, results } = userFolder();

test("scalable runs with --master on a cut grid, and its statistics are the local run's", () => {
  expect(generate('data', '--rows', '20000').status).toBe(0);
  const { status, stdout, stderr } = start('scalable', '--data', 'data', '--out', 'spark', '--master', SPARK_URL);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('Cross-validate 2 parameter sets');
  const report = read('spark', 'scalable', 'report.html');
  expect(report).toContain('HashAggregate');
  expect(report).toContain('would bring every rating to this machine');
  expect(stdout + report).not.toContain('token=');

  expect(start('scalable', '--data', 'data', '--out', 'local', '--quick').status).toBe(0);
  const [remote, local] = ['spark', 'local'].map((out) => results(out, 'scalable').figures);
  const statistics = (figures) => Object.values(figures).filter(({ kind }) => kind === 'statistic');
  expect(statistics(remote)).toEqual(statistics(local));
  // randomSplit draws other rows on Spark.
  expect(Math.abs(remote['test RMSE'].measured - local['test RMSE'].measured)).toBeLessThan(0.06);
}, 600_000);
