import { crc32, gzipSync } from 'node:zlib';
import { compressSnappy, maxSnappySize } from '../../../columnar/codecs/snappy.js';
import { totalLength } from '../../../columnar/concat.js';
import type { PrimitiveKind } from '../../../columnar/data-type.js';
import { bytesOf, copyInto, type Memory } from '../../../columnar/memory.js';
import { plainText } from '../../../columnar/take.js';
import type { TextVector } from '../../../columnar/vector.js';
import { bitWidth } from '../decode-hybrid.js';
import { Codec, type ColumnMetadata, Encoding, PAGE_HEADER, type PageHeader, PageType } from '../format.js';
import { encodeHybrid, encodeOneRun } from './encode-hybrid.js';
import { buildDictionary, encodePlain } from './encode-values.js';
import { findBounds } from './find-bounds.js';
import type { ShreddedLeaf } from './shred.js';
import { LEAF_ELEMENTS } from './write-schema.js';
import { encodeStruct } from './write-thrift.js';

/** Writes a leaf as a dictionary page, where that pays, and one data page. `start` is the chunk's position. */
export function writeChunk(
  leaf: ShreddedLeaf,
  codec: number,
  start: number,
  write: (bytes: Uint8Array) => void,
  memory: Memory,
): ColumnMetadata {
  const { count, path } = leaf;
  const values = leaf.values.encoding === 'fixed' ? leaf.values : plainText(leaf.values as TextVector, memory);
  let [size, storedSize] = [0, 0];
  const writePage = (description: Omit<PageHeader, 'size' | 'storedSize'>, sections: readonly Uint8Array[]): void => {
    const page = joinBytes(sections, memory);
    const stored = compress(page, codec, memory);
    const sizes = { size: page.length, storedSize: stored.length, crc: crc32(stored) | 0 };
    const header = encodeStruct(PAGE_HEADER, { ...description, ...sizes });
    write(header);
    write(stored);
    size += header.length + page.length;
    storedSize += header.length + stored.length;
  };

  const dictionary = buildDictionary(values, memory);
  const sections = levelSections(leaf, memory);
  if (dictionary === undefined) {
    sections.push(encodePlain(values, memory));
  } else {
    const { entries, codes } = dictionary;
    const description = { type: PageType.Dictionary, dictionary: { count: entries.length, encoding: Encoding.Plain } };
    writePage(description, [encodePlain(entries, memory)]);
    const width = Math.max(1, bitWidth(entries.length - 1));
    sections.push(Uint8Array.of(width), encodeHybrid(codes, width, memory));
  }
  const dataOffset = start + storedSize;
  const encoding = dictionary ? Encoding.RleDictionary : Encoding.Plain;
  const data = { count, encoding, definitionEncoding: Encoding.Rle, repetitionEncoding: Encoding.Rle };
  writePage({ type: PageType.Data, data }, sections);
  return {
    physical: LEAF_ELEMENTS[values.type.kind as PrimitiveKind].physical,
    encodings: [...new Set([Encoding.Plain, Encoding.Rle, encoding])],
    path,
    codec,
    valueCount: count,
    size,
    storedSize,
    dataOffset,
    dictionaryOffset: dictionary && start,
    statistics: { nullCount: count - values.length, ...findBounds(dictionary?.entries ?? values) },
  };
}

/** The repetition levels, if there are any, and the definition levels, each after its size. */
function levelSections({ count, levels, definitions, repetitions }: ShreddedLeaf, memory: Memory): Uint8Array[] {
  const runs = [
    ...(repetitions ? [encodeHybrid(repetitions, bitWidth(levels.repetition), memory)] : []),
    definitions
      ? encodeHybrid(definitions, bitWidth(levels.definition), memory)
      : encodeOneRun(levels.definition, count),
  ];
  return runs.flatMap((bytes) => [bytesOf(Int32Array.of(bytes.length)), bytes]);
}

function joinBytes(sections: readonly Uint8Array[], memory: Memory): Uint8Array {
  const joined = memory.allocate(Uint8Array, totalLength(sections));
  let at = 0;
  for (const section of sections) {
    copyInto(joined, at, section);
    at += section.length;
  }
  return joined;
}

function compress(page: Uint8Array, codec: number, memory: Memory): Uint8Array {
  if (codec !== Codec.Snappy) return codec === Codec.Gzip ? gzipSync(page) : page;
  const stored = memory.allocate(Uint8Array, maxSnappySize(page.length));
  return stored.subarray(0, compressSnappy(page, stored));
}
