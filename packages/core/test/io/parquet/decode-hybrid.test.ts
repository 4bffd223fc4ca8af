import { expect, test } from 'vitest';
import { heap } from '../../../dist/columnar/memory.js';
import { decodeHybrid } from '../../../dist/io/parquet/decode-hybrid.js';
import { encodeHybrid } from '../../../dist/io/parquet/write/encode-hybrid.js';

const widths = (most) => [...Array(most + 1).keys()];
const scrambled = (count, width) => Array.from({ length: count }, (_, at) => (at * 2654435761) % 2 ** width);

test.each(widths(31))('values of %i bits unpack as they do from one large integer', (width) => {
  const values = scrambled(61, width);
  const packed = values.reduceRight((all, value) => (all << BigInt(width)) | BigInt(value), 0n);
  const bytes = Array.from({ length: 8 * width }, (_, at) => Number((packed >> BigInt(8 * at)) & 255n));
  expect([...decodeHybrid(Uint8Array.of(17, ...bytes), width, 61, 2 ** width, heap)]).toEqual(values);
});

test.each(widths(24).slice(1))('runs and packed values of %i bits come back', (width) => {
  const values = Int32Array.of(...scrambled(1003, width), ...Array(40).fill(1), ...scrambled(5, width));
  expect(decodeHybrid(encodeHybrid(values, width, heap), width, values.length, 2 ** width, heap)).toEqual(values);
});

test.each([0, 30, 62, 80])('a code beyond its dictionary is corruption, at row %i', (row) => {
  const values = Int32Array.of(...scrambled(64, 2), ...Array(40).fill(1)).fill(4, row, row < 64 ? row + 1 : 104);
  expect(() => decodeHybrid(encodeHybrid(values, 3, heap), 3, values.length, 4, heap)).toThrow(/out of range/);
});
