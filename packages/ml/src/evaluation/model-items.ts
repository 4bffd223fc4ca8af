// What an evaluation reads from a model's own arrays, as frames. Nothing else in this folder needs a local model.

import type { DataFrame, Session } from '@millrace/core';
import {
  appendColumns,
  type Batch,
  type Batches,
  exported,
  FLOAT,
  fixedVector,
  frameFromSource,
  INT,
  type TaskContext,
  type Vector,
  zeroed,
} from '@millrace/core/extend';
import type { RecommenderModel } from '../model/recommender-model.js';
import { loadScorer, type ModelSpec } from '../model/scorer.js';
import { findIds } from '../ratings/ids.js';

interface CatalogueScan {
  readonly items: Vector;
  /** The item of each training rating, as an index of `items`. */
  readonly rated: Int32Array;
  readonly columns: readonly number[];
}

/** A row for each item that the model knows: `item`, and `ratings`, how many of them it was fitted on. */
export function catalogueOf(model: RecommenderModel, session: Session): DataFrame {
  const { vector: items } = model.data.items;
  const { columns: rated } = model.data.seen;
  return frameFromSource(session, {
    description: 'items of a model',
    schema: [
      { name: 'item', type: items.type },
      { name: 'ratings', type: INT },
    ],
    estimatedRows: items.length,
    open: ({ columns }) => ({
      reader: exported(import.meta.url, readCatalogue),
      common: { items, rated, columns },
      partitions: [{ input: null, rows: items.length }],
    }),
  });
}

export function readCatalogue(_: null, { items, rated, columns }: CatalogueScan, { memory }: TaskContext): Batch[] {
  const countRatings = (): Vector => {
    const counts = zeroed(Int32Array, items.length, memory);
    for (let at = 0; at < rated.length; at++) counts[rated[at]]++;
    return fixedVector(INT, counts.length, null, counts);
  };
  return [{ length: items.length, columns: columns.map((column) => (column === 0 ? items : countRatings())) }];
}

/** Adds `similarity` to pairs of items, `a` and `b`, that the model knows. It is 0 where the model has none. */
export function withSimilarities(pairs: DataFrame, model: RecommenderModel): DataFrame {
  // A model compares one item with all the others at once, so each `a` should be met in a single run of rows.
  return appendColumns(pairs.orderBy('a'), {
    name: 'compare items',
    inputs: ['a', 'b'],
    outputs: [{ name: 'similarity', type: FLOAT }],
    operator: exported(import.meta.url, compareBatches),
    spec: specOf(model),
  });
}

export async function* compareBatches(input: Batches, model: ModelSpec, context: TaskContext): Batches {
  const scorer = await loadScorer(model);
  const { items } = model.data;
  const toAll = context.memory.allocate(Float32Array, items.vector.length);
  const scratch = context.scratch();
  let compared = -1;
  for await (const { length, columns } of input) {
    scratch.reset();
    const [a, b] = columns.map((column) => findIds(items, column, scratch));
    const similarities = scratch.allocate(Float32Array, length);
    for (let row = 0; row < length; row++) {
      if (a[row] !== compared) scorer.compareItems(a[row], toAll);
      compared = a[row];
      similarities[row] = toAll[b[row]] || 0;
    }
    yield { length, columns: [fixedVector(FLOAT, length, null, similarities)] };
  }
}

function specOf(model: RecommenderModel): ModelSpec {
  // biome-ignore lint/complexity/useLiteralKeys: `kind` is hidden from users, not from this package.
  return { factory: model['kind'].exported, data: model.data, parts: model.parts.map(specOf) };
}
