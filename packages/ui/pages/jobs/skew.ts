import type { StageRecord } from '../../src/jobs/answers.js';

const SKEWED_RATIO = 3;
/** A shorter task holds nothing up, however it compares. */
const SKEWED_MS = 50;

/** How many times as long as the mean of its stage's other tasks this one took, if that is enough to matter. */
export function skewOf(ms: number, { done, taskMs }: StageRecord): number | undefined {
  const ratio = (ms * (done - 1)) / (taskMs - ms);
  return done > 1 && ms >= SKEWED_MS && ratio >= SKEWED_RATIO ? ratio : undefined;
}
