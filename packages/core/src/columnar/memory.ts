export type NumberArray = Uint8Array | Int32Array | Float32Array | Float64Array;

export interface NumberArrayClass<T extends NumberArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/** Where arrays come from. The kind of memory decides how long they live, and who can see them. */
export interface Memory {
  /** The content is arbitrary: memory is reused, because touching a fresh page costs more than filling it. */
  allocate<T extends NumberArray>(ArrayClass: NumberArrayClass<T>, length: number): T;
}

/** Ordinary arrays, which the garbage collector frees. */
export const heap: Memory = {
  allocate: (ArrayClass, length) => new ArrayClass(length),
};

/** Arrays that all threads can see, each on a zeroed buffer of its own. */
export const sharedHeap: Memory = {
  allocate: (ArrayClass, length) =>
    new ArrayClass(new SharedArrayBuffer(length * ArrayClass.BYTES_PER_ELEMENT), 0, length),
};

export function zeroed<T extends NumberArray>(ArrayClass: NumberArrayClass<T>, length: number, memory: Memory): T {
  const array = memory.allocate(ArrayClass, length);
  bytesOf(array).fill(0);
  return array;
}

export function classOf<T extends NumberArray>(array: T): NumberArrayClass<T> {
  return (array instanceof Uint8Array ? Uint8Array : array.constructor) as unknown as NumberArrayClass<T>;
}

export function isShared(array: ArrayBufferView): boolean {
  return array.buffer instanceof SharedArrayBuffer;
}

/** The same memory as a `Buffer`, which has native text codecs, searches and fills. */
export function bytesOf(array: ArrayBufferView): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

/** Like `target.set(source, at)`, for arrays of one class that do not overlap. */
export function copyInto<T extends NumberArray>(target: T, at: number, source: T): void {
  const start = at * target.BYTES_PER_ELEMENT;
  const isAligned = ((target.byteOffset + start) | source.byteOffset) % 8 === 0;
  // On shared memory, V8 copies a word at a time, or a byte if they are misaligned; Buffer's fill is a plain memcpy.
  if (source.byteLength < (isAligned ? 8192 : 512) || !(isShared(source) || isShared(target))) target.set(source, at);
  else {
    const from = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
    Buffer.prototype.fill.call(new Uint8Array(target.buffer, target.byteOffset + start, from.length), from);
  }
}

export function copyArray<T extends NumberArray>(source: T, memory: Memory): T {
  const copy = memory.allocate(classOf(source), source.length);
  copyInto(copy, 0, source);
  return copy;
}

/** `array` if it has room for `length` elements, or else a copy at least twice as long, with an arbitrary tail. */
export function withRoom<T extends NumberArray>(array: T, length: number, memory: Memory): T {
  if (length <= array.length) return array;
  const grown = memory.allocate(classOf(array), Math.max(length, 2 * array.length));
  copyInto(grown, 0, array);
  return grown;
}
