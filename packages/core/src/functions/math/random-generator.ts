import type { Long } from '../../columnar/long.js';
import { hashTwoWords } from '../hashing/murmur3.js';

/** Sets partitions far apart, so that no partition of one seed repeats a partition of the next. */
const PARTITION_STRIDE = 0x9e3779b97f4a7c15n;
const SEED_OF_SEEDS = 0x3c074a61;

/** Spark's 64-bit xorshift generator, on two 32-bit halves. Partition 0 draws the very numbers that Spark's does. */
export class RandomGenerator {
  #high: number;
  #low: number;
  #spareGaussian = NaN;

  constructor(seed: Long, partition: number) {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setBigInt64(0, BigInt(seed) + BigInt(partition) * PARTITION_STRIDE);
    const [first, second] = [bytes.getInt32(0, true), bytes.getInt32(4, true)];
    this.#low = hashTwoWords(first, second, SEED_OF_SEEDS);
    this.#high = hashTwoWords(first, second, this.#low);
  }

  /** 32 random bits. */
  nextWord(): number {
    let high = this.#high;
    let low = this.#low;
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    this.#high = high ^ ((high << 4) | (low >>> 28));
    this.#low = low ^ (low << 4);
    return this.#low;
  }

  nextDouble(): number {
    return ((this.nextWord() & 0x3ffffff) * 2 ** 27 + (this.nextWord() & 0x7ffffff)) / 2 ** 53;
  }

  /** Marsaglia's polar method, which makes two at a time. */
  nextGaussian(): number {
    const spare = this.#spareGaussian;
    this.#spareGaussian = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareGaussian = y * scale;
      return x * scale;
    }
  }
}
