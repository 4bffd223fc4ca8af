import { setWord, wordAt } from './words';

/** Moves the numbers that are not -1 to the front, lists their rows in `rows`, and counts them. */
export function pairFound(numbers: usize, count: i32, rows: usize): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    const number = wordAt(numbers, row);
    setWord(rows, found, row);
    setWord(numbers, found, number);
    found += ~number >>> 31;
  }
  return found;
}
