import { describe, test } from 'vitest';
import { expectRecordedAnswer, recordedCases, withRecordedViews } from '../support/recorded.js';
import { AS_IF_LARGE, engineVariants, testSession } from '../support/sessions.js';

const cases = [...recordedCases('sql.jsonl'), ...recordedCases('select.jsonl')];

describe.each(
  engineVariants([
    ['on one partition', withRecordedViews(testSession())],
    ['on many partitions and real workers', withRecordedViews(testSession({ workers: 2 }, AS_IF_LARGE), 3)],
    ['with the optimizer off', withRecordedViews(testSession({}, { optimizes: false }))],
  ]),
)("Spark's answers %s", (_, session) => {
  for (const recorded of cases) test(recorded.name, () => expectRecordedAnswer(session, recorded));
});
