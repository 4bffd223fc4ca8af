// Order statistics of doubles, in place and without a full sort.

/** Below this many values, insertion sort beats partitioning. */
const SHORT_RANGE = 12;
/** From this many values on, the pivot is chosen from a sample, as in Floyd and Rivest's algorithm. */
const SAMPLED_RANGE = 400;
/** An unlucky order could make a selection quadratic, so after this many rounds the rest is sorted. */
const MAX_ROUNDS = 48;

/** Moves the NaNs among `values[start … end)` to its end, where Spark's order has them, and says where they begin. */
export function moveNaNsLast(values: Float64Array, start: number, end: number): number {
  let numbersEnd = end;
  for (let at = end - 1; at >= start; at--) {
    if (!Number.isNaN(values[at])) continue;
    values[at] = values[--numbersEnd];
    values[numbersEnd] = NaN;
  }
  return numbersEnd;
}

/**
 * Puts at `target` the value that a sort of `values[start … end)` would put there, with none greater before it and
 * none less after it. There must be no NaN.
 */
export function select(values: Float64Array, start: number, end: number, target: number): void {
  let from = start;
  let to = end;
  for (let rounds = 0; to - from > SHORT_RANGE; rounds++) {
    if (target === from || rounds === MAX_ROUNDS) {
      if (target === from) moveLeastFirst(values, from, to);
      else values.subarray(from, to).sort();
      return;
    }
    const pivot = choosePivot(values, from, to, target);
    const firstNotLess = partitionBelow(values, from, to, pivot);
    if (target < firstNotLess) to = firstNotLess;
    else if (firstNotLess > from) from = firstNotLess;
    else {
      from = partitionUpTo(values, from, to, pivot);
      if (target < from) return;
    }
  }
  insertionSort(values, from, to);
}

function choosePivot(values: Float64Array, start: number, end: number, target: number): number {
  const length = end - start;
  if (length < SAMPLED_RANGE) {
    const a = values[start + (length >> 2)];
    const b = values[start + (length >> 1)];
    const c = values[end - 1 - (length >> 2)];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
  // Aiming a little past the target, towards the middle, leaves it in the smaller part.
  const size = Math.floor(Math.sqrt(length));
  const stride = Math.floor(length / size);
  for (let at = 1; at < size; at++) {
    const value = values[start + at * stride];
    values[start + at * stride] = values[start + at];
    values[start + at] = value;
  }
  const share = (target - start) / length;
  const aim = start + Math.floor(share * size + (0.5 - share) * 2 * Math.sqrt(size));
  select(values, start, start + size, aim);
  return values[aim];
}

// Both partitions are free of branches, which on shuffled data would be mispredicted half the time.

function partitionBelow(values: Float64Array, start: number, end: number, pivot: number): number {
  let split = start;
  for (let at = start; at < end; at++) {
    const value = values[at];
    values[at] = values[split];
    values[split] = value;
    split = (split + +(value < pivot)) | 0;
  }
  return split;
}

function partitionUpTo(values: Float64Array, start: number, end: number, pivot: number): number {
  let split = start;
  for (let at = start; at < end; at++) {
    const value = values[at];
    values[at] = values[split];
    values[split] = value;
    split = (split + +(value <= pivot)) | 0;
  }
  return split;
}

function moveLeastFirst(values: Float64Array, start: number, end: number): void {
  let least = start;
  for (let at = start + 1; at < end; at++) if (values[at] < values[least]) least = at;
  const value = values[least];
  values[least] = values[start];
  values[start] = value;
}

function insertionSort(values: Float64Array, start: number, end: number): void {
  for (let at = start + 1; at < end; at++) {
    const value = values[at];
    let to = at;
    for (; to > start && values[to - 1] > value; to--) values[to] = values[to - 1];
    values[to] = value;
  }
}
