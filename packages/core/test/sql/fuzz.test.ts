import { MillraceError } from '@millrace/core';
import { expect, test } from 'vitest';
import { frameOf } from '../../dist/api/data-frame.js';
import { removeSubqueries } from '../../dist/optimizer/subqueries/remove-subqueries.js';
import { recordedCases, withRecordedViews } from '../support/recorded.js';
import { testSession } from '../support/sessions.js';
import { mutator } from './mutated-sql.js';

const FIRST_SEED = Number(process.env.MILLRACE_FUZZ_SEED ?? 0);
const TEXTS = Number(process.env.MILLRACE_FUZZ_COUNT ?? 5000);

const session = withRecordedViews(testSession());
const mutated = mutator([...recordedCases('sql.jsonl'), ...recordedCases('select.jsonl')].map(({ sql }) => sql));

test('any text gives a plan or an error that is meant for the user', () => {
  const faults = new Map();
  let planned = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + TEXTS; seed++) {
    const sql = mutated(seed);
    try {
      removeSubqueries(frameOf(session.sql(sql, { a: 1 })).plan);
      planned++;
    } catch (error) {
      if (error instanceof MillraceError && error.code !== 'INTERNAL_ERROR') continue;
      faults.set(String(error), `${seed}: ${sql.slice(0, 300)}`);
    }
  }
  expect(Object.fromEntries(faults)).toEqual({});
  expect(planned).toBeGreaterThan(TEXTS / 50);
});
