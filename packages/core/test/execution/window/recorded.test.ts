import { describe, test } from 'vitest';
import { expectRecordedAnswer, recordedCases, withRecordedViews } from '../../support/recorded.js';
import { AS_IF_LARGE, engineVariants, TINY_TASKS, testSession } from '../../support/sessions.js';

describe.each(
  engineVariants([
    ['on one partition', withRecordedViews(testSession())],
    ['on many, in workers', withRecordedViews(testSession({ workers: 2 }, AS_IF_LARGE), 5)],
    ['in slices', withRecordedViews(testSession({}, { ...AS_IF_LARGE, ...TINY_TASKS, inlineRows: Infinity }), 5)],
  ]),
)("aggregates, windows and pivots give Spark's answers %s", (_, session) => {
  test.each(recordedCases('aggregates-and-windows.jsonl'))('$name: $sql', (recorded) =>
    expectRecordedAnswer(session, recorded),
  );
});
