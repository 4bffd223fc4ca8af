// The steps of 32-bit MurmurHash3.

function mixWord(hash: number, word: number): number {
  const scaled = Math.imul(word, 0xcc9e2d51);
  const mixed = hash ^ Math.imul((scaled << 15) | (scaled >>> 17), 0x1b873593);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

function finishHash(hash: number, byteCount: number): number {
  let bits = hash ^ byteCount;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

export function hashTwoWords(first: number, second: number, seed: number): number {
  return finishHash(mixWord(mixWord(seed, first), second), 8);
}

/** As Spark does it: each byte after the last whole word is mixed in as a word of its own, with its sign. */
export function murmurBytes(bytes: Buffer, seed: number): number {
  let hash = seed;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) hash = mixWord(hash, bytes.readInt32LE(at));
  for (; at < bytes.length; at++) hash = mixWord(hash, bytes.readInt8(at));
  return finishHash(hash, bytes.length);
}
