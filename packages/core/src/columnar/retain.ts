import { concatVectors } from './concat.js';
import { isShared, type Memory } from './memory.js';
import type { Batch, Vector } from './vector.js';

/** A batch that stays valid after its stream moves on. Only vectors that would not are copied into `memory`. */
export function retainBatch({ length, columns }: Batch, memory: Memory): Batch {
  return {
    length,
    columns: columns.map((column) => (outlastsStream(column) ? column : concatVectors([column], memory))),
  };
}

function outlastsStream(vector: Vector): boolean {
  if (vector.validity !== null && !isShared(vector.validity)) return false;
  switch (vector.encoding) {
    case 'fixed':
      return isShared(vector.values);
    case 'bytes':
      return isShared(vector.offsets) && isShared(vector.bytes);
    case 'dictionary':
      return isShared(vector.codes);
    case 'list':
      return isShared(vector.offsets) && outlastsStream(vector.elements);
    case 'struct':
      return vector.fields.every(outlastsStream);
  }
}
