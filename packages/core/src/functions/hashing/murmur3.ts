// The steps of 32-bit MurmurHash3.

export function mixWord(hash: number, word: number): number {
  const scaled = Math.imul(word, 0xcc9e2d51);
  const mixed = hash ^ Math.imul((scaled << 15) | (scaled >>> 17), 0x1b873593);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

export function finishHash(hash: number, byteCount: number): number {
  let bits = hash ^ byteCount;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

export function hashTwoWords(first: number, second: number, seed: number): number {
  return finishHash(mixWord(mixWord(seed, first), second), 8);
}
