import { writeFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, platform, totalmem } from 'node:os';
import { wrongUsage } from '@millrace/examples/command-line';
import { type CaseResult, isTiming, measure } from './measure.js';
import type { Options } from './options.js';
import type { Case } from './suite.js';
import { formatSuite, type SuiteResult } from './table.js';

const RESULTS_VERSION = 1;

interface ChosenSuite {
  readonly name: string;
  readonly rows?: number;
  readonly cases: readonly Case[];
}

/** Prints progress to stderr and tables to stdout. It succeeds when every engine ran and all answers agreed. */
export async function runBenchmarks(options: Options): Promise<boolean> {
  const { workers, runs, json } = options;
  const chosen = chooseCases(options);
  const suites: SuiteResult[] = [];
  for (const suite of chosen) {
    const result = { ...suite, cases: await runCases(suite, runs) };
    suites.push(result);
    console.log(`${formatSuite(result)}\n`);
  }

  const cases = suites.flatMap((suite) => suite.cases);
  const timings = cases.flatMap(({ engines }) => engines.filter(isTiming));
  const versions = {
    ...Object.fromEntries(timings.map(({ engine, version }) => [engine, version])),
    Node: process.versions.node,
  };
  const hardware = {
    cpu: cpus()[0]?.model ?? 'unknown CPU',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${platform()} ${arch()}`,
  };
  console.log(
    `The median of ${runs} runs after a warm-up; threads for each engine: ${workers}. A ratio under 1 is a win.`,
  );
  console.log(
    Object.entries(versions)
      .map((entry) => entry.join(' '))
      .join(', '),
  );
  console.log(
    `${hardware.cpu}, ${hardware.cores} cores, ${Math.round(hardware.memoryBytes / 2 ** 30)} GB, ${hardware.system}`,
  );

  if (json) {
    const results = { version: RESULTS_VERSION, date: new Date(), workers, versions, hardware, suites };
    writeFileSync(json, `${JSON.stringify(results, null, 2)}\n`);
  }
  return cases.every(({ problems }) => problems.length === 0);
}

function chooseCases({ suites, rows: askedRows, full, workers, dataFolder, queries }: Options): ChosenSuite[] {
  const all = suites.map((suite) => {
    const rows = suite.fullRows && (askedRows ?? suite.fullRows / (full ? 1 : 10));
    return { name: suite.name, rows, cases: suite.cases({ rows: rows ?? 0, workers, dataFolder }) };
  });
  const matches = ({ name }: Case, query: string) => name.toLowerCase().includes(query.toLowerCase());
  const cases = all.flatMap((suite) => suite.cases);
  for (const query of queries) {
    if (cases.some((entry) => matches(entry, query))) continue;
    throw wrongUsage(`No query's name holds "${query}". They are:\n${cases.map(({ name }) => `  ${name}`).join('\n')}`);
  }
  const isWanted = (entry: Case) => queries.length === 0 || queries.some((query) => matches(entry, query));
  return all
    .map((suite) => ({ ...suite, cases: suite.cases.filter(isWanted) }))
    .filter(({ cases }) => cases.length > 0);
}

async function runCases({ name, cases }: ChosenSuite, runs: number): Promise<CaseResult[]> {
  const results: CaseResult[] = [];
  for (const [index, entry] of cases.entries()) {
    await entry.prepare?.();
    console.error(`${name} ${index + 1}/${cases.length}: ${entry.name}`);
    results.push(await measure(entry, runs));
  }
  return results;
}
