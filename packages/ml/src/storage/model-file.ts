/*
 * One file holds any model. Numbers are little-endian.
 *
 *     0   "MILLRACE"
 *     8   the format's version
 *     12  the length of the metadata
 *     16  the CRC-32 of the metadata
 *     20  the metadata, in MessagePack: { model, arrays: [{ type, length, checksum }] }
 *     …   each array, as an Arrow buffer: its bare values, starting on a multiple of 64 bytes, with zeros between
 *
 * In `model`, an array is { $array: its number } and a side's ids are { $ids: their vector }.
 */
import { type FileHandle, open } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { MillraceError } from '@millrace/core';
import { type NumberArray, sharedHeap } from '@millrace/core/extend';
import { Packr } from 'msgpackr';
import type { ModelData } from '../model/model-data.js';
import { type Ids, indexIds } from '../ratings/ids.js';
import { replaceFile } from './replace-file.js';

export interface SavedModel {
  readonly kind: string;
  readonly data: ModelData;
  readonly parts: readonly SavedModel[];
}

interface ArrayEntry {
  readonly type: keyof typeof ARRAY_CLASSES;
  readonly length: number;
  readonly checksum: number;
}

const MAGIC = Buffer.from('MILLRACE');
const VERSION = 1;
const HEADER_BYTES = 20;
const ALIGNMENT = 64;
/** Large arrays are read and summed in pieces, so that the event loop turns between them. */
const PIECE_BYTES = 1 << 24;
const ARRAY_CLASSES = { uint8: Uint8Array, int32: Int32Array, float32: Float32Array, float64: Float64Array } as const;

// Without records, the metadata is plain MessagePack that any language can read.
const packr = new Packr({ useRecords: false, int64AsType: 'bigint' });

export async function writeModelFile(path: string, saved: SavedModel): Promise<void> {
  const numbers = new Map<NumberArray, number>();
  const model = mapTree(saved, function replace(value): unknown {
    if (isRecord(value) && 'vector' in value && 'table' in value) return { $ids: mapTree(value.vector, replace) };
    if (!ArrayBuffer.isView(value)) return undefined;
    if (!numbers.has(value as NumberArray)) numbers.set(value as NumberArray, numbers.size);
    return { $array: numbers.get(value as NumberArray) };
  });
  const arrays: ArrayEntry[] = [];
  for (const array of numbers.keys()) {
    const [type] = Object.entries(ARRAY_CLASSES).filter(([, ArrayClass]) => array instanceof ArrayClass)[0];
    let checksum = 0;
    for (const piece of piecesOf(array)) checksum = await setImmediate(crc32(piece, checksum));
    arrays.push({ type: type as ArrayEntry['type'], length: array.length, checksum });
  }
  const metadata = Buffer.from(packr.pack({ model, arrays }));
  const header = Buffer.concat([MAGIC], HEADER_BYTES);
  header.writeUInt32LE(VERSION, 8);
  header.writeUInt32LE(metadata.length, 12);
  header.writeUInt32LE(crc32(metadata), 16);

  const pieces: Uint8Array[] = [header, metadata];
  let size = header.length + metadata.length;
  for (const array of numbers.keys()) {
    pieces.push(new Uint8Array(paddingAfter(size)), ...piecesOf(array));
    size += paddingAfter(size) + array.byteLength;
  }
  await replaceFile(path, MAGIC, pieces);
}

export async function readModelFile(path: string): Promise<SavedModel> {
  const file = await open(path);
  try {
    const reader = new ModelFileReader(path, file, (await file.stat()).size);
    const { model, arrays: entries } = await reader.readMetadata();
    const arrays: NumberArray[] = [];
    for (const entry of entries) arrays.push(await reader.readArray(entry));
    reader.checkEnd();
    return mapTree(model, function restore(value): unknown {
      if (!isRecord(value)) return undefined;
      if ('$array' in value) return arrays[value.$array as number];
      return '$ids' in value ? indexIds(mapTree(value.$ids, restore) as Ids['vector'], sharedHeap) : undefined;
    }) as SavedModel;
  } finally {
    await file.close();
  }
}

export function notAModel(path: string, reason: string): MillraceError {
  const advice = "Give the path of a file written by model.save, or of a folder saved by Spark's ALSModel.";
  return new MillraceError('NOT_A_MODEL', `${path} is not a saved model: ${reason}. ${advice}`);
}

export function damagedModel(path: string, fault: string): MillraceError {
  const advice = 'Restore it from a copy, or fit and save it again.';
  return new MillraceError('MODEL_DAMAGED', `The model ${path} is damaged: ${fault}. ${advice}`);
}

/** Reads a file from start to end, trusting no length until it has been checked. */
class ModelFileReader {
  readonly #path: string;
  readonly #file: FileHandle;
  readonly #size: number;
  #position = 0;

  constructor(path: string, file: FileHandle, size: number) {
    this.#path = path;
    this.#file = file;
    this.#size = size;
  }

  async readMetadata(): Promise<{ model: unknown; arrays: ArrayEntry[] }> {
    if (this.#size < MAGIC.length || !(await this.#read(MAGIC.length)).equals(MAGIC)) {
      throw notAModel(this.#path, 'it does not start as one');
    }
    const header = await this.#read(HEADER_BYTES - MAGIC.length);
    const version = header.readUInt32LE(0);
    if (version > VERSION) {
      const message = `The model ${this.#path} has format version ${version}, newer than the ${VERSION} that this Millrace reads.`;
      throw new MillraceError('MODEL_TOO_NEW', `${message} Upgrade Millrace.`);
    }
    const metadata = await this.#read(header.readUInt32LE(4));
    if (version === 0 || metadata.length === 0 || crc32(metadata) !== header.readUInt32LE(8)) {
      throw damagedModel(this.#path, 'its metadata does not match its checksum');
    }
    return packr.unpack(metadata);
  }

  async readArray({ type, length, checksum }: ArrayEntry): Promise<NumberArray> {
    const padding = await this.#read(paddingAfter(this.#position));
    this.#checkLeft(length * ARRAY_CLASSES[type].BYTES_PER_ELEMENT);
    const array = sharedHeap.allocate<NumberArray>(ARRAY_CLASSES[type], length);
    let actual = 0;
    for (const piece of piecesOf(array)) actual = crc32(await this.#fill(piece), actual);
    if (actual === checksum && padding.every((byte) => byte === 0)) return array;
    throw damagedModel(this.#path, `the array that ends at byte ${this.#position} does not match its checksum`);
  }

  checkEnd(): void {
    if (this.#position < this.#size) throw damagedModel(this.#path, 'it goes on after its last array');
  }

  #checkLeft(bytes: number): void {
    if (this.#position + bytes > this.#size) throw damagedModel(this.#path, `it is cut short at byte ${this.#size}`);
  }

  #read(bytes: number): Promise<Buffer> {
    this.#checkLeft(bytes);
    return this.#fill(Buffer.alloc(bytes));
  }

  async #fill<T extends Uint8Array>(target: T): Promise<T> {
    for (let done = 0; done < target.length; ) {
      const { bytesRead } = await this.#file.read(target, done, target.length - done, this.#position);
      if (bytesRead === 0) throw damagedModel(this.#path, `it is cut short at byte ${this.#position}`);
      done += bytesRead;
      this.#position += bytesRead;
    }
    return target;
  }
}

function paddingAfter(position: number): number {
  return (ALIGNMENT - (position % ALIGNMENT)) % ALIGNMENT;
}

function* piecesOf({ buffer, byteOffset, byteLength }: NumberArray): Generator<Uint8Array> {
  for (let at = 0; at < byteLength; at += PIECE_BYTES) {
    yield new Uint8Array(buffer, byteOffset + at, Math.min(PIECE_BYTES, byteLength - at));
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Copies plain data. Where `replace` returns something, that takes the place of the value and all that it holds. */
function mapTree(value: unknown, replace: (value: unknown) => unknown): unknown {
  const replaced = replace(value);
  if (replaced !== undefined) return replaced;
  if (Array.isArray(value)) return value.map((item) => mapTree(item, replace));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapTree(item, replace)]));
}
