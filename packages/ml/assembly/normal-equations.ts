// A = Σ weight · y yᵀ + λnI (+ YᵀY), b = Σ target · y, over one row's ratings.

import { addGram, columnsFor } from './gram';
import { addProduct, addScaled, clear, copy } from './lanes';
import { prefetch } from './prefetch';
import {
  allocateSystem,
  allocateVector,
  alpha,
  gramian32,
  gramian64,
  isImplicit,
  penaltyOf,
  rowBytes,
  systemBytes,
  targetOf,
  vectorOf,
  weightOf,
  width,
} from './problem';
import { allocate } from './workspace';

/** Enough to hide the cost of starting a block of sums, and few enough for a tile to stay in the first cache. */
const TILE_ROWS: usize = 64;
/** A longer row is summed in runs of this many ratings, and the runs are added up in float64. */
const RUN_RATINGS: usize = 4096;
/** Stands in for a weight of 0. YᵀY holds each y yᵀ once already, and beside that this is lost in rounding. */
const LEAST_WEIGHT: f32 = 1e-14;

const SCALES = memory.data((<i32>TILE_ROWS) << 2, 16);
const TARGETS = memory.data((<i32>TILE_ROWS) << 2, 16);

export let system32: usize = 0;
export let system64: usize = 0;
let tile: usize = 0;
let vector64: usize = 0;

export function reserveEquations(): void {
  system32 = allocateSystem<f32>();
  system64 = allocateSystem<f64>();
  tile = allocate(<f64>(TILE_ROWS * columnsFor(width)));
  vector64 = allocateVector<f64>();
}

export function buildSystem32(columns: usize, ratings: usize, count: usize, counted: usize): void {
  const bytes = systemBytes();
  if (count > RUN_RATINGS) {
    startSystem(system64, gramian64, 2 * bytes);
    addLongRow(columns, ratings, count, isImplicit);
    for (let at: usize = 0; at < bytes; at += 4) store<f32>(system32 + at, <f32>load<f64>(system64 + 2 * at));
  } else {
    startSystem(system32, gramian32, bytes);
    addRun(columns, ratings, count, isImplicit);
  }
  addPenalty<f32>(system32, counted);
}

export function buildSystem64(columns: usize, ratings: usize, count: usize, counted: usize): void {
  const bytes = 2 * rowBytes;
  startSystem(system64, gramian64, 2 * systemBytes());
  clear(vector64, bytes);
  for (let at: usize = 0; at < count; at++) {
    const vector = vectorOf(columns, at);
    const rating = load<f32>(ratings + (at << 2));
    const weight = <f64>weightOf(rating);
    for (let i: usize = 0; i < width; i++) store<f64>(vector64 + (i << 3), weight * load<f32>(vector + (i << 2)));
    store<f64>(vector64 + (width << 3), targetOf(rating, vector));
    for (let i: usize = 0; i < width; i++) {
      const from = (i & ~1) << 3;
      addScaled<f64>(system64 + i * bytes + from, vector64 + from, load<f32>(vector + (i << 2)), bytes - from);
    }
  }
  addPenalty<f64>(system64, counted);
}

/** Writes Σ y yᵀ over the listed vectors, as a dense `width` x `width` matrix of float64. */
export function sumGramian(columns: usize, count: usize, target: usize): void {
  clear(system64, 2 * systemBytes());
  // Any words will do for the ratings, which reach only the right-hand side.
  addLongRow(columns, columns, count, false);
  for (let i: usize = 0; i < width; i++) {
    for (let j: usize = 0; j < width; j++) {
      store<f64>(target + ((i * width + j) << 3), load<f64>(system64 + 2 * min(i, j) * rowBytes + (max(i, j) << 3)));
    }
  }
}

function startSystem(system: usize, gramian: usize, bytes: usize): void {
  if (isImplicit) copy(system, gramian, bytes);
  else clear(system, bytes);
}

function addPenalty<T>(system: usize, counted: usize): void {
  for (let i: usize = 0; i < width; i++) {
    const at = system + i * (columnsFor(width) + 1) * sizeof<T>();
    store<T>(at, <T>(<f64>load<T>(at) + penaltyOf(i, counted)));
  }
}

function addLongRow(columns: usize, ratings: usize, count: usize, isWeighted: bool): void {
  const bytes = systemBytes();
  for (let done: usize = 0; done < count; done += RUN_RATINGS) {
    clear(system32, bytes);
    addRun(columns + (done << 2), ratings + (done << 2), min(count - done, RUN_RATINGS), isWeighted);
    for (let at: usize = 0; at < bytes; at += 8) {
      const sums = system64 + 2 * at;
      v128.store(sums, f64x2.add(v128.load(sums), f64x2.promote_low_f32x4(v128.load64_zero(system32 + at))));
    }
  }
}

function addRun(columns: usize, ratings: usize, count: usize, isWeighted: bool): void {
  for (let done: usize = 0; done < count; done += TILE_ROWS) {
    const rows = min(count - done, TILE_ROWS);
    if (isWeighted) gatherWeighted(columns + (done << 2), ratings + (done << 2), rows);
    else gather(columns + (done << 2), ratings + (done << 2), rows);
    prefetch(columns + (done << 2), rows);
    addGram(system32, width, tile, rows);
  }
}

/** Selects the right-hand side's column within a row's last four. */
function targetLane(): v128 {
  return i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(<i32>width & 3));
}

function gather(columns: usize, ratings: usize, count: usize): void {
  const last = rowBytes - 16;
  const lane = targetLane();
  for (let at: usize = 0, row = tile; at < count; at++, row += last + 16) {
    const vector = vectorOf(columns, at);
    copy(row, vector, last);
    const rating = v128.and(v128.load32_splat(ratings + (at << 2)), lane);
    v128.store(row + last, f32x4.add(v128.load(vector + last), rating));
  }
}

/** For implicit feedback, each vector times √weight, followed by target / √weight. */
function gatherWeighted(columns: usize, ratings: usize, count: usize): void {
  const last = rowBytes - 16;
  const lane = targetLane();
  for (let at: usize = 0; at < count << 2; at += 16) {
    const rating = v128.load(ratings + at);
    const weight = f32x4.mul(f32x4.abs(rating), f32x4.splat(alpha));
    const scale = f32x4.sqrt(f32x4.pmax(weight, f32x4.splat(LEAST_WEIGHT)));
    const target = v128.and(f32x4.add(weight, f32x4.splat(1)), f32x4.gt(rating, f32x4.splat(0)));
    v128.store(SCALES + at, scale);
    v128.store(TARGETS + at, f32x4.div(target, scale));
  }
  for (let at: usize = 0, row = tile; at < count; at++, row += last + 16) {
    const vector = vectorOf(columns, at);
    const scale = v128.load32_splat(SCALES + (at << 2));
    for (let offset: usize = 0; offset < last; offset += 16) {
      v128.store(row + offset, f32x4.mul(v128.load(vector + offset), scale));
    }
    const target = v128.and(v128.load32_splat(TARGETS + (at << 2)), lane);
    v128.store(row + last, addProduct(target, v128.load(vector + last), scale));
  }
}
