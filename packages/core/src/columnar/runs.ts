const SAMPLES = 16;
/** A row is compared with the rows this far on, and twice as far. */
const REACH = 4;

/** Whether most rows have the word of a row a little further on, as in sorted data. */
export function comeInRuns(words: Int32Array): boolean {
  const stride = Math.floor(words.length / SAMPLES);
  if (stride <= 2 * REACH) return false;
  let alike = 0;
  for (let row = 0; row < SAMPLES * stride; row += stride) {
    if (words[row] === words[row + REACH] && words[row] === words[row + 2 * REACH]) alike++;
  }
  return alike > SAMPLES / 2;
}
