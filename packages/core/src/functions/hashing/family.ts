import { BINARY, type DataType, INT, isWide, LONG, STRING } from '../../columnar/data-type.js';
import { type Long, writeLong } from '../../columnar/long.js';
import { bytesOf } from '../../columnar/memory.js';
import type { Value } from '../../columnar/value.js';
import type { FunctionFamily, Kernel, TypeRule } from '../definition.js';
import { nullAware, prepared } from '../kernels.js';
import { wrappedLong } from '../operators/long-arithmetic.js';
import { scalar } from '../scalar.js';
import { checkArity, takes, typesOf } from '../type-rules.js';
import { murmurBytes } from './murmur3.js';
import { xxhash64 } from './xxhash64.js';

const SPARK_SEED = 42;

/** Text is hashed as UTF-8 either way, so it need not be cast to binary first. */
function bytesAnd(others: readonly DataType[], returns: DataType): TypeRule {
  return (args, name) => takes([args[0]?.type.kind === 'string' ? STRING : BINARY, ...others], returns)(args, name);
}

function digest(algorithmOf: (bits: number) => string | undefined): Kernel {
  return prepared(() => {
    const { hash } = process.getBuiltinModule('node:crypto');
    return (data: string | Uint8Array, bits: number) => {
      const algorithm = algorithmOf(bits);
      return algorithm === undefined ? null : hash(algorithm, data);
    };
  });
}

/** The bytes that Spark hashes for a value that is not nested. They last until the next call. */
function encoderOf(type: DataType): (value: never) => Buffer {
  const { kind } = type;
  if (kind === 'string') return (text: string) => Buffer.from(text);
  if (kind === 'binary') return bytesOf;
  const isLong = isWide(type);
  const slots =
    kind === 'double' ? new Float64Array(1) : kind === 'float' ? new Float32Array(1) : new Int32Array(isLong ? 2 : 1);
  const bytes = bytesOf(slots);
  return (value: Long) => {
    if (isLong) writeLong(slots as Int32Array, 0, value);
    else slots[0] = Number.isNaN(value) ? NaN : Number(value) + 0;
    return bytes;
  };
}

/** Each value's hash is the seed of the next, and a null leaves the seed as it is. */
function chained<H>(type: DataType, hashBytes: (bytes: Buffer, seed: H) => H): (seed: H, value: Value) => H {
  if (type.kind === 'array') {
    const addElement = chained(type.element, hashBytes);
    return (seed, list) => (list === null ? seed : (list as Value[]).reduce(addElement, seed));
  }
  if (type.kind === 'struct') {
    const adders = type.fields.map((field) => chained(field.type, hashBytes));
    return (seed, fields) =>
      fields === null ? seed : (fields as Value[]).reduce<H>((hash, field, at) => adders[at](hash, field), seed);
  }
  const encode = encoderOf(type);
  return (seed, value) => (value === null ? seed : hashBytes(encode(value as never), seed));
}

function rowHash<H>(
  returns: DataType,
  hashBytes: (bytes: Buffer, seed: H) => H,
  seed: H,
  finish: (hash: H) => Value,
): [TypeRule, Kernel] {
  const resolve: TypeRule = (args, name) => {
    checkArity(name, args, 1, Infinity);
    return { parameters: typesOf(args), returns };
  };
  const kernel = nullAware(({ args }) => {
    const add = chained({ kind: 'struct', fields: args.map(({ type }) => ({ name: '', type })) }, hashBytes);
    return (...values: Value[]) => finish(add(seed, values));
  });
  return [resolve, kernel];
}

export const hashes: FunctionFamily = {
  title: 'Hashes',
  functions: [
    scalar(
      'hash(value, …)',
      "Spark's 32-bit Murmur3 hash of the arguments.",
      ...rowHash(INT, murmurBytes, SPARK_SEED, Number),
    ),
    scalar(
      'xxhash64(value, …)',
      "Spark's 64-bit xxHash of the arguments.",
      ...rowHash(LONG, xxhash64, BigInt(SPARK_SEED), wrappedLong),
    ),
    scalar(
      'md5(data)',
      'The MD5 digest of text or binary, in hex.',
      bytesAnd([], STRING),
      digest(() => 'md5'),
    ),
    scalar(
      'sha1(data)',
      'The SHA-1 digest, in hex.',
      bytesAnd([], STRING),
      digest(() => 'sha1'),
      { aliases: ['sha'] },
    ),
    scalar(
      'sha2(data, bits)',
      'The SHA-2 digest of 224, 256, 384 or 512 bits, in hex. 0 means 256.',
      bytesAnd([INT], STRING),
      digest((bits) => ([0, 224, 256, 384, 512].includes(bits) ? `sha${bits || 256}` : undefined)),
    ),
    scalar(
      'crc32(data)',
      'The CRC-32 checksum.',
      bytesAnd([], LONG),
      prepared(() => process.getBuiltinModule('node:zlib').crc32),
    ),
  ],
};
