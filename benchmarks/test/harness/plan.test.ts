import { expect, test } from 'vitest';
import { planRun } from '../../dist/harness/plan.js';

const entrants = [{ engine: 'Millrace' }, { engine: 'stand-in', standsInFor: 'DuckDB' }, { engine: 'DuckDB' }];
const suite = { name: 'one', cases: () => [{ name: 'work', entrants }] };

test.each([
  [['DuckDB'], ['Millrace', 'DuckDB']],
  [[], ['Millrace', 'stand-in']],
])('an engine that stands in for a peer runs only without it: %j', (peers, expected) => {
  const { suites } = planRun({ suites: [suite], peers, queries: [], python: 'no-such-python' });
  expect(suites[0].cases[0].entrants.map(({ engine }) => engine)).toEqual(expected);
});
