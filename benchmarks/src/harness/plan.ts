import { wrongUsage } from '@millrace/examples/command-line';
import type { Shape } from '../data/shapes.js';
import type { AbsentPeer, SuiteHeading } from '../results/results.js';
import type { Options } from './options.js';
import { findAbsent, isPeer } from './peers.js';
import type { Case, Entrant } from './suite.js';

export interface PlannedSuite extends SuiteHeading {
  readonly cases: readonly Case[];
}

export interface Plan {
  readonly suites: readonly PlannedSuite[];
  /** The peers that would have run. */
  readonly absent: readonly AbsentPeer[];
}

/** The cases that the options ask for, with the engines that can run here. */
export function planRun(options: Options): Plan {
  const asked = chooseQueries(allCases(options), options.queries);
  const entrants = asked.flatMap(({ cases }) => cases.flatMap((entry) => entry.entrants));
  const wanted = options.peers.filter((peer) => entrants.some(({ engine }) => engine === peer));
  const absent = findAbsent(wanted, options.python);
  const present = wanted.filter((peer) => !absent.some(({ engine }) => engine === peer));
  const runs = (engine: string) => !isPeer(engine) || present.includes(engine);
  const enters = ({ engine, standsInFor }: Entrant) => runs(engine) && !(standsInFor && runs(standsInFor));
  const suites = changeCases(asked, (cases) =>
    cases
      .filter((entry) => entry.entrants.every(({ engine, setsGoal }) => runs(engine) || !setsGoal))
      .map((entry) => ({ ...entry, entrants: entry.entrants.filter(enters) })),
  );
  if (suites.length === 0)
    throw wrongUsage('The chosen queries need a peer that is absent, or that --engine leaves out.');
  return { suites, absent };
}

function allCases(options: Options): PlannedSuite[] {
  return options.suites.flatMap((suite) => {
    const { fullRows, defaultRows } = suite;
    const rows = fullRows && (options.rows ?? (options.full ? fullRows : (defaultRows ?? fullRows / 10)));
    const shapes: readonly Shape[] = suite.hasShapes ? options.shapes : ['plain'];
    return shapes.map((shape) => {
      const cases = suite.cases({ ...options, rows: rows ?? 0, shape });
      return { name: suite.name, shape, rows, isFullSize: rows === fullRows, isWhole: true, cases };
    });
  });
}

function chooseQueries(suites: readonly PlannedSuite[], queries: readonly string[]): readonly PlannedSuite[] {
  if (queries.length === 0) return suites;
  const matches = (name: string, query: string) => name.toLowerCase().includes(query.toLowerCase());
  const names = [...new Set(suites.flatMap(({ cases }) => cases.map(({ name }) => name)))];
  for (const query of queries) {
    if (names.some((name) => matches(name, query))) continue;
    throw wrongUsage(`No query's name holds "${query}". They are:\n${names.map((name) => `  ${name}`).join('\n')}`);
  }
  return suites
    .map((suite) => {
      const cases = suite.cases.filter(({ name }) => queries.some((query) => matches(name, query)));
      return { ...suite, cases, isWhole: cases.length === suite.cases.length };
    })
    .filter(({ cases }) => cases.length > 0);
}

function changeCases(suites: readonly PlannedSuite[], change: (cases: readonly Case[]) => Case[]): PlannedSuite[] {
  return suites.map((suite) => ({ ...suite, cases: change(suite.cases) })).filter(({ cases }) => cases.length > 0);
}
