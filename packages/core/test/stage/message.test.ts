import { expect, test } from 'vitest';
import { decodeMessage, encodeMessage } from '../../dist/stage/message.js';

const sent = (value) => decodeMessage(structuredClone(encodeMessage(value)));

test('plain data arrives as it was, -0 included', () => {
  const value = { numbers: [-0, 0, NaN, -Infinity, 2n ** 63n - 1n], inner: { zero: -0, none: null, text: 'é😀' } };
  expect(sent(value)).toEqual(value);
});

test('a key that looks like a placeholder is data', () => {
  const value = [{ $: [] }, { $: [0, 0, 0, 1], $$: -0, $price: { $: 'x' } }];
  expect(sent(value)).toEqual(value);
});

test('shared arrays travel by reference, each buffer once, and others are copied', () => {
  const buffer = new SharedArrayBuffer(32);
  const value = { ints: new Int32Array(buffer, 4, 2), doubles: new Float64Array(buffer, 16), own: Float32Array.of(1) };
  expect(encodeMessage(value).buffers).toHaveLength(1);
  const received = sent(value);
  value.ints[1] = 7;
  value.doubles[0] = 0.5;
  value.own[0] = 2;
  expect(received).toEqual({ ints: Int32Array.of(0, 7), doubles: Float64Array.of(0.5, 0), own: Float32Array.of(1) });
});

test('a function or a bare shared buffer is refused', () => {
  for (const leaf of [() => {}, new SharedArrayBuffer(8)])
    expect(() => encodeMessage({ leaf })).toThrow(/message holds/);
});

test('text keeps a leading byte order mark at any length, in a value and in a key', () => {
  const texts = ['\ufeff', '\uffff', '\uffff\ufeff'].flatMap((start) => [start, start + 'é'.repeat(100)]);
  const value = { texts, ...Object.fromEntries(texts.map((text) => [text, text])) };
  expect(sent(value)).toEqual(value);
});
