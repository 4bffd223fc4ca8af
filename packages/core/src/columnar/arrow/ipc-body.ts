import { corrupt } from '../../errors/corrupt.js';
import { decompressZstd } from '../codecs/libraries.js';
import { decompressLz4Frame } from '../codecs/lz4.js';
import { bytesOf, heap, type Memory } from '../memory.js';
import { type ArrowData, type ArrowField, type ArrowType, TypeId } from './arrow-data.js';
import type { IpcBatch, IpcDictionary, IpcRecordBatch } from './ipc-layout.js';

/** Gives `length` bytes of the source, which it may put in `memory`. */
export type ReadBytes = (position: number, length: number, memory: Memory) => Uint8Array;

const CODECS = [decompressLz4Frame, decompressZstd];
/** No codec packs tighter than this, so a larger claim is a corrupt one. */
const MAX_RATIO = 2 ** 16;
const NO_BYTES = new Uint8Array(0);

/** Loads the columns of IPC batches. The buffers of other columns are neither read nor decompressed. */
export class IpcLoader {
  readonly #fields: readonly ArrowField[];
  readonly #dictionaries: readonly IpcDictionary[];
  readonly #read: ReadBytes;
  readonly #loaded = new Map<number, ArrowData[]>();

  constructor(fields: readonly ArrowField[], dictionaries: readonly IpcDictionary[], read: ReadBytes) {
    this.#fields = fields;
    this.#dictionaries = dictionaries;
    this.#read = read;
  }

  /** Gives an array for every field, but those that are not `wanted` have no buffers. */
  load(batch: IpcRecordBatch, wanted: ReadonlySet<number>, memory: Memory): ArrowData[] {
    const next = this.#arrays(batch, batch.dictionariesSeen, memory);
    return this.#fields.map(({ type }, at) => next(type, wanted.has(at)));
  }

  /** A function that takes the batch's arrays one after another. */
  #arrays(batch: IpcBatch, seen: number, memory: Memory): (type: ArrowType, isWanted: boolean) => ArrowData {
    const cursor = { node: 0, buffer: 0, variadic: 0 };
    const next = (type: ArrowType, isWanted: boolean): ArrowData => {
      const nextBuffer = (isNeeded = isWanted): Uint8Array => {
        const at = 2 * cursor.buffer++;
        if (at >= batch.buffers.length) throw corrupt('a batch has too few buffers');
        return isNeeded ? this.#buffer(batch.buffers[at], batch.buffers[at + 1], batch.codec, memory) : NO_BYTES;
      };
      const [length, nullCount] = batch.nodes.slice(2 * cursor.node, 2 * ++cursor.node);
      if (length === undefined) throw corrupt('a batch has too few columns');
      const { typeId } = type;
      const hasBuffers = typeId !== TypeId.Null;
      const isView = typeId === TypeId.Utf8View || typeId === TypeId.BinaryView;
      const isParent = type.children.length > 0 || typeId === TypeId.Struct;
      return {
        length,
        offset: 0,
        nullCount,
        nullBitmap: hasBuffers ? nextBuffer(isWanted && nullCount !== 0) : undefined,
        valueOffsets: WITH_OFFSETS.has(typeId) ? nextBuffer() : undefined,
        values: hasBuffers && !isParent ? nextBuffer() : undefined,
        variadicBuffers: Array.from({ length: isView ? batch.variadicCounts[cursor.variadic++] : 0 }, () =>
          nextBuffer(),
        ),
        children: type.children.map((child) => next(child.type, isWanted)),
        dictionary: isWanted && typeId === TypeId.Dictionary ? { data: this.#entries(type, seen) } : undefined,
      };
    };
    return next;
  }

  /** The chunks of a dictionary, as it stands after `seen` dictionary batches. */
  #entries(type: ArrowType, seen: number): ArrowData[] {
    const last = this.#dictionaries.findLastIndex(({ id }, at) => id === type.id && at < seen);
    if (last < 0) return [];
    let chunks = this.#loaded.get(last);
    if (chunks === undefined) {
      const batch = this.#dictionaries[last];
      const earlier = batch.isDelta ? this.#entries(type, last) : [];
      chunks = [...earlier, this.#arrays(batch, seen, heap)(type.dictionary, true)];
      this.#loaded.set(last, chunks);
    }
    return chunks;
  }

  /** A compressed buffer starts with its full size, which is -1 if it was left as it is. */
  #buffer(position: number, length: number, codec: number | undefined, memory: Memory): Uint8Array {
    const stored = this.#read(position, length, memory);
    if (codec === undefined || length === 0) return stored;
    const size = Number(bytesOf(stored).readBigInt64LE(0));
    if (size === -1) return stored.subarray(8);
    if (size < 0 || size > length * MAX_RATIO || !(codec in CODECS)) throw corrupt('a compressed buffer has no header');
    const bytes = memory.allocate(Uint8Array, size);
    if (size > 0) CODECS[codec](stored.subarray(8), bytes);
    return bytes;
  }
}

const WITH_OFFSETS = new Set<number>([
  TypeId.Utf8,
  TypeId.Binary,
  TypeId.LargeUtf8,
  TypeId.LargeBinary,
  TypeId.List,
  TypeId.LargeList,
  TypeId.Map,
]);
