import { compile } from '../../codegen/compile.js';
import type { Memory, NumberArray } from '../../columnar/memory.js';
import { allocateValues, type FixedVector, fixedVector, strideOf } from '../../columnar/vector.js';
import { corrupt } from '../../errors/corrupt.js';
import { ByteCursor } from './byte-cursor.js';

// Levels and dictionary codes are runs. A run's header is a varint: with its lowest bit clear, the count of one value
// that follows; with it set, a count of groups of eight bit-packed values. The loop is generated for each bit width,
// which makes every shift a constant, and looks codes up as it unpacks them.

/** Gives a negative number if a value is above `largest`. Gathering that costs less than a branch for each. */
type Decode = (
  cursor: ByteCursor,
  to: NumberArray,
  count: number,
  largest: number,
  entries: NumberArray | null,
  readBits: typeof bitsAt,
) => number;

/** Code that stores what `value` stands for as row `at`. */
type Store = (at: string, value: string) => string;

/** Values up to this wide lie within one 32-bit load, whichever bit of a byte they start on. */
const ONE_LOAD_WIDTH = 25;

const storeCode: Store = (at, value) => `to[${at}] = ${value};`;
const storeEntry: Store = (at, value) => `to[${at}] = entries[${value}];`;
const storeWideEntry: Store = (at, value) =>
  `to[(${at}) << 1] = entries[${value} << 1]; to[((${at}) << 1) | 1] = entries[(${value} << 1) | 1];`;

const decoders = new Map<string, Decode>();

export function bitWidth(largest: number): number {
  return 32 - Math.clz32(largest);
}

/** Whether the runs start with `count` times the one value, as the levels of a page without nulls do. */
export function isOneRun(bytes: Uint8Array, value: number, count: number): boolean {
  if (bytes.length === 0 || value > 0xff) return false;
  const cursor = new ByteCursor(bytes);
  const header = cursor.varint();
  return header % 2 === 0 && header / 2 >= count && cursor.byte() === value;
}

/** `count` values of `width` bits, each of which must be below `limit`. */
export function decodeHybrid(
  bytes: Uint8Array,
  width: number,
  count: number,
  limit: number,
  memory: Memory,
): Int32Array {
  const values = memory.allocate(Int32Array, count);
  checkMargin(decoder('Codes', width, storeCode)(new ByteCursor(bytes), values, count, limit - 1, null, bitsAt));
  return values;
}

/** The entries of `dictionary` that `count` codes stand for. */
export function decodeEntries(
  bytes: Uint8Array,
  width: number,
  count: number,
  dictionary: FixedVector,
  memory: Memory,
): FixedVector {
  const { type, length, values: entries } = dictionary;
  const values = allocateValues(type, count, memory);
  const decode = decoder(type.kind, width, strideOf(type) === 2 ? storeWideEntry : storeEntry);
  checkMargin(decode(new ByteCursor(bytes), values, count, length - 1, entries, bitsAt));
  return fixedVector(type, count, null, values);
}

function checkMargin(margin: number): void {
  if (margin < 0) throw corrupt('a code or level is out of range');
}

/** Each `kind` has functions of its own, so that each of them sees one class of array. */
function decoder(kind: string, width: number, store: Store): Decode {
  if (width > 32) throw corrupt('a bit width is over 32');
  const name = `decode_${kind}_${width}`;
  const parameters = ['cursor', 'to', 'count', 'largest', 'entries', 'readBits'];
  const decode = decoders.get(name) ?? compile<Decode>(name, parameters, runLoop(width, store));
  decoders.set(name, decode);
  return decode;
}

function runLoop(width: number, store: Store): string {
  return `const { bytes } = cursor;
const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const lastGroup = bytes.length - ${width + 4};
let margin = 0, value = 0, word = 0;
for (let at = 0; at < count; ) {
  const header = cursor.varint();
  const size = Math.floor(header / 2);
  const end = Math.min(count, at + (header & 1 ? 8 * size : size)) | 0;
  if ((header & 1) === 0) {
    value = readBits(bytes, cursor.skip(${(width + 7) >> 3}), 0, ${width}) | 0;
    margin |= value | (largest - value);
    for (; at < end; at++) { ${store('at', 'value')} }
    continue;
  }
  let from = cursor.skip(Math.ceil(((end - at) * ${width}) / 8)) | 0;
  ${width <= ONE_LOAD_WIDTH ? groupLoop(width, store) : ''}
  for (let bit = 0; at < end; at++, bit += ${width}) {
    value = readBits(bytes, from + Math.floor(bit / 8), bit & 7, ${width}) | 0;
    margin |= value | (largest - value);
    ${store('at', 'value')}
  }
}
return margin;`;
}

/** Eight values a turn, in as few loads as hold them, for as long as no load can pass the end of the bytes. */
function groupLoop(width: number, store: Store): string {
  const steps: string[] = [];
  for (let slot = 0, loaded = -Infinity; slot < 8; slot++) {
    const bit = slot * width;
    if (bit + width > 8 * loaded + 32) {
      loaded = bit >> 3;
      steps.push(`word = view.getInt32((from + ${loaded}) | 0, true);`);
    }
    steps.push(
      `value = (word >> ${bit - 8 * loaded}) & ${2 ** width - 1};`,
      `margin |= largest - value; ${store(`(at + ${slot}) | 0`, 'value')}`,
    );
  }
  return `for (; at + 8 <= end && from <= lastGroup; at = (at + 8) | 0, from = (from + ${width}) | 0) {
    ${steps.join('\n    ')}
  }`;
}

/** Up to 32 bits, from bit `first` (0 to 7) of the byte at `from` on. It touches no other byte. */
export function bitsAt(bytes: Uint8Array, from: number, first: number, width: number): number {
  if (width === 0) return 0;
  let value = bytes[from] >> first;
  for (let have = 8 - first, at = from + 1; have < width; have += 8) value |= bytes[at++] << have;
  return value & (-1 >>> (32 - width));
}
