import { expect, test } from 'vitest';
import { parallelismOf } from '../dist/engines/parallelism.js';

const stage = (job, name, tasks) => ({ kind: 'stageStart', job, stage: 1, name, tasks });
const task = (job, startedAt, at, thread = 1) => ({ kind: 'task', job, stage: 1, thread, startedAt, at });

test('time is serial between stages, in a stage of one task, and on the calling thread', () => {
  const events = [
    ...[stage(1, 'scan', 3), task(1, 15, 20, 2), task(1, 10, 30), task(1, 20, 35, 2)],
    ...[stage(2, 'merge', 1), task(2, 40, 80)],
    ...[stage(3, 'inline', 2), task(3, 80, 85, 0), task(3, 85, 90, 0)],
  ];
  expect(parallelismOf(events, 100)).toEqual({
    seconds: 0.1,
    serialShare: 0.75,
    tasks: 6,
    longestTask: { seconds: 0.04, stage: 'merge' },
  });
});
