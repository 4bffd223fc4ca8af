import Table from 'cli-table3';
import { resourcesTable, type TextTable, targetsTable, timesTable } from './columns.js';
import { describeRun, describeSize } from './format.js';
import { problemsOf, type Results, type SuiteResult } from './results.js';

/** A suite's times and ratios, its peaks of memory and its tasks, then its problems. */
export function formatSuite(suite: SuiteResult, results: Results): string {
  const tables = [timesTable(suite, results), resourcesTable(suite)].map((table) => draw(table, 'right'));
  const problems = suite.cases.flatMap(problemsOf).map((problem) => `FAILED ${problem}`);
  return [describeSize(suite), ...tables, ...problems].join('\n');
}

/** The targets that the run bears on, and how it was made. The page lists the other targets too. */
export function formatSummary(results: Results): string {
  const { head, rows } = targetsTable(results);
  const touched = rows.filter(([, status]) => status !== 'absent');
  return [...(touched.length > 0 ? [draw({ head, rows: touched }, 'left')] : []), ...describeRun(results)].join('\n');
}

function draw({ head, rows }: TextTable, align: 'left' | 'right'): string {
  const table = new Table({
    head: [...head],
    colAligns: head.map((_, column) => (column === 0 ? 'left' : align)),
    style: { head: [], border: [], compact: true },
  });
  table.push(...rows.map((row) => [...row]));
  return table.toString();
}
