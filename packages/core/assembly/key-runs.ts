// Runs of rows with one key, for src/execution/keys/by-runs.ts.
import { wordAt } from './words';

/** Sets the mark of each row whose word is not that of the row before to -1. The first row's mark is arbitrary. */
export function markChanges(words: usize, count: usize, marks: usize, isFirst: bool): void {
  const kept = i32x4.splat(isFirst ? 0 : -1);
  for (const end = words + (count << 2); words < end; words += 16, marks += 16)
    v128.store(marks, v128.or(v128.and(v128.load(marks), kept), i32x4.ne(v128.load(words), v128.load(words - 4))));
}

/** Gives each row the word of its run. Rows are written eight at a time: the next run overwrites the excess. */
export function fillRuns(starts: usize, words: usize, runs: i32, count: i32, target: usize): void {
  for (let run = 0; run < runs; run++) {
    const repeated = i32x4.splat(wordAt(words, run));
    const end = target + ((run + 1 < runs ? wordAt(starts, run + 1) : count) << 2);
    for (let at = target + (wordAt(starts, run) << 2); at < end; at += 32) {
      v128.store(at, repeated);
      v128.store(at, repeated, 16);
    }
  }
}
