import { Packr } from 'msgpackr';
import { internalError } from '../errors/millrace-error.js';
import { guardText, unguardText } from './packed-text.js';

/** Plain data, packed. The shared buffers that it refers to travel beside it, each once. */
export interface Message {
  readonly packed: Uint8Array;
  readonly buffers: readonly SharedArrayBuffer[];
}

const VIEW_CLASSES = [
  Uint8Array,
  Int32Array,
  Float64Array,
  Float32Array,
  Uint32Array,
  Uint16Array,
  Int16Array,
  Int8Array,
  BigInt64Array,
  BigUint64Array,
] as const;

/** A view of shared memory (class, buffer, byte offset, length), or nothing at all for -0, which msgpackr loses. */
interface Placeholder {
  readonly $: readonly number[];
}

interface Direction {
  isLeaf(record: object): boolean;
  rename(key: string): string;
}

// A key of the data's own that starts with `$` travels with one more, so that it is never taken for a placeholder.
const SENDING: Direction = { isLeaf: () => false, rename: (key) => (key[0] === '$' ? `$${key}` : guardText(key)) };
const RECEIVING: Direction = {
  isLeaf: isPlaceholder,
  rename: (key) => (key[0] === '$' ? key.slice(1) : unguardText(key)),
};

const packr = new Packr({ moreTypes: true, copyBuffers: true });

/** The message's buffers start with `first`, whether `value` refers to them or not. */
export function encodeMessage(value: unknown, first: readonly SharedArrayBuffer[] = []): Message {
  const buffers = new Map(first.map((buffer, at) => [buffer, at]));
  const replaced = mapLeaves(value, SENDING, (leaf) => {
    if (typeof leaf === 'string') return guardText(leaf);
    if (Object.is(leaf, -0)) return { $: [] };
    if (typeof leaf === 'function' || leaf instanceof SharedArrayBuffer) {
      throw internalError('A task message holds a function or a bare SharedArrayBuffer');
    }
    if (!ArrayBuffer.isView(leaf) || !(leaf.buffer instanceof SharedArrayBuffer)) return leaf;
    if (!buffers.has(leaf.buffer)) buffers.set(leaf.buffer, buffers.size);
    const viewClass = VIEW_CLASSES.findIndex((candidate) => leaf instanceof candidate);
    return { $: [viewClass, buffers.get(leaf.buffer), leaf.byteOffset, (leaf as Uint8Array).length] };
  });
  // msgpackr's results share one large buffer, all of which would be cloned with the message.
  return { packed: new Uint8Array(packr.pack(replaced)), buffers: [...buffers.keys()] };
}

export function decodeMessage<T>({ packed, buffers }: Message): T {
  return mapLeaves(packr.unpack(packed), RECEIVING, (leaf) => {
    if (typeof leaf === 'string') return unguardText(leaf);
    if (!isPlaceholder(leaf)) return leaf;
    if (leaf.$.length === 0) return -0;
    const [viewClass, buffer, byteOffset, length] = leaf.$;
    return new (VIEW_CLASSES[viewClass] as Uint8ArrayConstructor)(buffers[buffer], byteOffset, length);
  }) as T;
}

function isPlaceholder(value: unknown): value is Placeholder {
  return typeof value === 'object' && value !== null && '$' in value;
}

function mapLeaves(value: unknown, direction: Direction, replace: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, direction, replace));
  const isRecord = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  if (!isRecord || direction.isLeaf(value)) return replace(value);
  const mapped: Record<string, unknown> = {};
  for (const key in value)
    mapped[direction.rename(key)] = mapLeaves((value as Record<string, unknown>)[key], direction, replace);
  return mapped;
}
