import type { StructType } from '../../../columnar/data-type.js';
import { type Memory, zeroed } from '../../../columnar/memory.js';
import { rowRange, take } from '../../../columnar/take.js';
import { isValid } from '../../../columnar/validity.js';
import type { ListVector, Vector } from '../../../columnar/vector.js';
import type { Entries } from '../leaf-reader.js';
import { insideList, type Levels } from '../schema.js';

export interface ShreddedLeaf extends Entries {
  readonly path: readonly string[];
  readonly levels: Levels;
}

/** The entries of a node on the way down to its leaves. */
interface Descent {
  readonly path: readonly string[];
  readonly levels: Levels;
  /** The row of the node's vector that each entry stands for, or -1 once it has met a null or an empty list. */
  readonly rows: Int32Array;
  readonly definitions: Int32Array;
  readonly repetitions: Int32Array | null;
}

/** A column as the entries of its leaves: the reverse of `assemble`. */
export function shred(name: string, vector: Vector, memory: Memory): ShreddedLeaf[] {
  const { length: count, encoding, validity, type } = vector;
  const path = [name];
  if (validity === null && encoding !== 'list' && encoding !== 'struct' && type.kind !== 'null') {
    return [
      { path, levels: { definition: 1, repetition: 0 }, count, definitions: null, repetitions: null, values: vector },
    ];
  }
  const rows = rowRange(0, count, memory);
  const definitions = zeroed(Int32Array, count, memory);
  return descend(
    vector,
    { path, levels: { definition: 0, repetition: 0 }, rows, definitions, repetitions: null },
    memory,
  );
}

function descend(vector: Vector, above: Descent, memory: Memory): ShreddedLeaf[] {
  const here = dropNulls(vector, above, memory);
  if (vector.encoding === 'list') return descend(vector.elements, expand(vector, here, memory), memory);
  if (vector.encoding === 'struct') {
    const { fields } = vector.type as StructType;
    return vector.fields.flatMap((field, at) =>
      descend(field, { ...here, path: [...here.path, fields[at].name] }, memory),
    );
  }
  const { path, levels, rows, definitions, repetitions } = here;
  let present = 0;
  for (let at = 0; at < rows.length; at++) if (rows[at] >= 0) rows[present++] = rows[at];
  const values = take({ ...vector, validity: null }, rows.subarray(0, present), memory);
  return [{ path, levels, count: rows.length, definitions, repetitions, values }];
}

function dropNulls({ type, validity }: Vector, above: Descent, memory: Memory): Descent {
  const rows = memory.allocate(Int32Array, above.rows.length);
  const definitions = memory.allocate(Int32Array, rows.length);
  const mayHaveValues = type.kind !== 'null';
  for (let at = 0; at < rows.length; at++) {
    const row = above.rows[at];
    const isPresent = mayHaveValues && row >= 0 && isValid(validity, row);
    rows[at] = isPresent ? row : -1;
    definitions[at] = above.definitions[at] + (isPresent ? 1 : 0);
  }
  return { ...above, levels: { ...above.levels, definition: above.levels.definition + 1 }, rows, definitions };
}

/** An entry for each element, and one for each list that has none. */
function expand({ offsets }: ListVector, lists: Descent, memory: Memory): Descent {
  const levels = insideList(lists.levels);
  let count = 0;
  for (const row of lists.rows) count += row < 0 ? 1 : Math.max(1, offsets[row + 1] - offsets[row]);
  const rows = memory.allocate(Int32Array, count).fill(-1);
  const definitions = memory.allocate(Int32Array, count).fill(levels.definition);
  const repetitions = memory.allocate(Int32Array, count).fill(levels.repetition);
  for (let at = 0, to = 0; at < lists.rows.length; at++) {
    const row = lists.rows[at];
    repetitions[to] = lists.repetitions === null ? 0 : lists.repetitions[at];
    if (row < 0 || offsets[row] === offsets[row + 1]) definitions[to++] = lists.definitions[at];
    else for (let element = offsets[row]; element < offsets[row + 1]; element++) rows[to++] = element;
  }
  return { path: [...lists.path, 'list', 'element'], levels, rows, definitions, repetitions };
}
