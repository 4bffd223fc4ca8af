import { col, udf } from '@millrace/core';
import { afterAll, expect, test } from 'vitest';
import { FAMILIES } from '../../core/dist/functions/registry.js';
import { failure } from '../../core/test/support/failures.js';
import { createSparkSession } from '../dist/backend.js';
import { AGGREGATES, WINDOW_FUNCTIONS } from '../dist/translate/functions/aggregates.js';
import { SCALARS } from '../dist/translate/functions/scalars.js';

const namesOf = (...kinds) =>
  FAMILIES.flatMap(({ functions }) => functions)
    .filter(({ kind }) => kinds.includes(kind))
    .map(({ name }) => name)
    .sort();

// Generators and grouping functions never reach a back end: the analyzer makes them steps of the plan.
test.each([
  [['scalar'], SCALARS],
  [['aggregate'], AGGREGATES],
  [['aggregate', 'window'], WINDOW_FUNCTIONS],
])('every function of the kinds %j has a translation, and nothing else has', (kinds, table) => {
  expect(Object.keys(table).sort()).toEqual(namesOf(...kinds));
});

// No action is run, so the session never dials its address.
const { session } = createSparkSession('sc://localhost:1', {});
afterAll(() => session.stop());

const twice = udf(function twice(n) {
  return 2 * n;
}, 'long');

test.each([
  ['`twice` (a udf)', (df) => df.select(twice('id'))],
  ['`twice` (a udf)', (df) => df.filter(twice('id').gt(1))],
  ['`twice` (a udf)', (df) => df.groupBy(twice('id')).count()],
  ['`twice` (a udf)', (df) => df.join(df.toDF('other'), twice('id').eq(col('other')))],
  ['The JavaScript step', (df) => df.mapBatches((rows) => rows, { id: 'long' })],
])('JavaScript is refused at the line that asks for it, each time, with the way round: %s', (name, step) => {
  expect(() => step(session.range(1))).toThrow(failure('UNSUPPORTED_FEATURE', name));
  expect(() => step(session.range(1))).toThrow('toArrow()');
});

test('the other steps that Spark lacks are refused by name', async () => {
  const df = session.range(1);
  await expect(session.read.arrow('a.arrow')).rejects.toEqual(failure('UNSUPPORTED_FEATURE', 'read.arrow'));
  await expect(df.write.arrow('a')).rejects.toEqual(failure('UNSUPPORTED_FEATURE', 'write.arrow'));
  await expect(df.write.csv('a', { excel: true })).rejects.toEqual(failure('UNSUPPORTED_FEATURE', 'excel'));
  await expect(session.read.csv('a', { seperator: ';' })).rejects.toEqual(failure('UNKNOWN_OPTION', 'seperator'));
});
