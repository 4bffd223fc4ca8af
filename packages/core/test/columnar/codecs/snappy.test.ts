import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compressSnappy, decompressSnappy, maxSnappySize } from '../../../dist/columnar/codecs/snappy.js';

function decompress(packed, size) {
  const output = new Uint8Array(size);
  decompressSnappy(Uint8Array.from(packed), output);
  return Buffer.from(output);
}

test('each kind of element decodes as the format describes it', () => {
  const literal = [1 << 2, ...Buffer.from('ab')];
  const matches = [
    [1, 2],
    [2 | (1 << 2), 1, 0],
    [3, 8, 0, 0, 0],
  ];
  expect(decompress([9, ...literal, ...matches.flat()], 9).toString()).toBe('abababbba');
});

test('a match before the start, and output of the wrong size, are corruption', () => {
  expect(() => decompress([5, 0, 97, 1, 2], 5)).toThrow(/corrupt/);
  expect(() => decompress([2, 0, 97], 2)).toThrow(/corrupt/);
});

test('what is compressed comes back', () => {
  const repeated = fc.tuple(fc.uint8Array({ maxLength: 300, size: 'max' }), fc.nat(300));
  const property = fc.property(fc.array(repeated), (runs) => {
    const input = Buffer.concat(runs.flatMap(([bytes, times]) => Array(times).fill(bytes)));
    const packed = new Uint8Array(maxSnappySize(input.length));
    return decompress(packed.subarray(0, compressSnappy(input, packed)), input.length).equals(input);
  });
  fc.assert(property, { seed: 1 });
});
