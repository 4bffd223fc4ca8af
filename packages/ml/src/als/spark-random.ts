const SCALA_ARRAY_SEED = 0x3c074a61;
const SWAP_FACTOR = 0x9e3775cd9e3775cdn;

/** Where a generator has got to, as plain data. */
export type RandomState = readonly [low: number, high: number, spare: number];

/** Spark's `XORShiftRandom`, with the conventions of `java.util.Random` on top. */
export class SparkRandom {
  /** The low and the high word. */
  readonly #state = new Int32Array(2);
  #spare = Number.NaN;

  constructor(seed: bigint) {
    const bytes = bigEndian(seed);
    this.#state[0] = murmur3(bytes, SCALA_ARRAY_SEED);
    this.#state[1] = murmur3(bytes, this.#state[0]);
  }

  get state(): RandomState {
    return [this.#state[0], this.#state[1], this.#spare];
  }

  set state(state: RandomState) {
    [this.#state[0], this.#state[1], this.#spare] = state;
  }

  nextLong(): bigint {
    return BigInt.asIntN(64, (BigInt(this.#nextInt()) << 32n) + BigInt(this.#nextInt()));
  }

  nextDouble(): number {
    return ((this.#nextInt() & 0x3ffffff) * 2 ** 27 + (this.#nextInt() & 0x7ffffff)) * 2 ** -53;
  }

  /** The polar method makes two values at a time; the second waits for the next call. */
  fillGaussians(target: Float32Array, start: number, end: number): void {
    let spare = this.#spare;
    for (let at = start; at < end; ) {
      if (!Number.isNaN(spare)) {
        target[at++] = spare;
        spare = Number.NaN;
        continue;
      }
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const squared = x * x + y * y;
      if (squared >= 1 || squared === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(squared)) / squared);
      target[at++] = x * scale;
      spare = y * scale;
    }
    this.#spare = spare;
  }

  /** s ^= s << 21; s ^= s >>> 35; s ^= s << 4; then the low word. */
  #nextInt(): number {
    const state = this.#state;
    let low = state[0];
    let high = state[1];
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    state[1] = high ^ ((high << 4) | (low >>> 28));
    state[0] = low ^ (low << 4);
    return state[0];
  }
}

/** Scala's `byteswap64`, by which Spark derives a block's seed. */
export function scramble(value: bigint): bigint {
  return BigInt.asIntN(64, bigEndian(value * SWAP_FACTOR).readBigInt64LE() * SWAP_FACTOR);
}

function bigEndian(value: bigint): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(BigInt.asIntN(64, value));
  return bytes;
}

/** MurmurHash3 (x86, 32 bits) of whole words. */
function murmur3(bytes: Buffer, seed: number): number {
  let hash = seed;
  for (let at = 0; at < bytes.length; at += 4) {
    const word = Math.imul(bytes.readInt32LE(at), 0xcc9e2d51);
    hash ^= Math.imul((word << 15) | (word >>> 17), 0x1b873593);
    hash = Math.imul((hash << 13) | (hash >>> 19), 5) + 0xe6546b64;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
