import { heap, invalidArgument } from '@millrace/core/extend';
import { findIds, type Ids } from '../ratings/ids.js';

/** Overwrites the vector of every id that the earlier model knows. Both sides have vectors of one width. */
export function copyKnownVectors(ids: Ids, vectors: Float32Array, earlierIds: Ids, earlier: Float32Array): void {
  const [kind, earlierKind] = [ids.vector.type.kind, earlierIds.vector.type.kind];
  if ((kind === 'string') !== (earlierKind === 'string')) {
    throw invalidArgument('The type of the ids', `${earlierKind}, as in the model of warmStart`, kind);
  }
  const width = vectors.length / ids.vector.length;
  const rows = findIds(earlierIds, ids.vector, heap);
  for (let row = 0; row < rows.length; row++) {
    if (rows[row] < 0) continue;
    for (let at = 0; at < width; at++) vectors[row * width + at] = earlier[rows[row] * width + at];
  }
}
