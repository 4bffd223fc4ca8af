// XXH64, with every intermediate result cut to 64 bits.

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;
const STRIPE = 32;

const cut = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => cut(value << bits) | (value >> (64n - bits));
const round = (sum: bigint, lane: bigint): bigint => cut(rotate(cut(sum + lane * P2), 31n) * P1);

export function xxhash64(bytes: Buffer, seed: bigint): bigint {
  const { length } = bytes;
  let at = length - (length % STRIPE);
  let hash = cut((at > 0 ? hashStripes(bytes, at, seed) : seed + P5) + BigInt(length));
  for (; at + 8 <= length; at += 8) hash = cut(rotate(hash ^ round(0n, bytes.readBigUInt64LE(at)), 27n) * P1 + P4);
  for (; at + 4 <= length; at += 4) hash = cut(rotate(hash ^ cut(BigInt(bytes.readUInt32LE(at)) * P1), 23n) * P2 + P3);
  for (; at < length; at++) hash = cut(rotate(hash ^ cut(BigInt(bytes[at]) * P5), 11n) * P1);
  hash = cut((hash ^ (hash >> 33n)) * P2);
  hash = cut((hash ^ (hash >> 29n)) * P3);
  return hash ^ (hash >> 32n);
}

function hashStripes(bytes: Buffer, end: number, seed: bigint): bigint {
  const sums = [seed + P1 + P2, seed + P2, seed, seed - P1].map(cut);
  for (let at = 0; at < end; at += 8) sums[(at / 8) % 4] = round(sums[(at / 8) % 4], bytes.readBigUInt64LE(at));
  const joined = cut(rotate(sums[0], 1n) + rotate(sums[1], 7n) + rotate(sums[2], 12n) + rotate(sums[3], 18n));
  return sums.reduce((hash, sum) => cut((hash ^ round(0n, sum)) * P1 + P4), joined);
}
