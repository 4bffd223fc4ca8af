import { columnsOf, type SeenRows } from '../ratings/seen-rows.js';
import { type Selection, selectByScores, type TopLists } from '../top-k/select.js';
import { type Fallback, predictFallback } from './fallback.js';
import type { ListRequest } from './list-options.js';
import type { ModelData } from './model-data.js';
import type { Scorer } from './scorer.js';

export const NOTHING = new Int32Array(0);

/** `seen` has a row for each owner of a list; an owner of -1 is unknown. */
export function selectionOf({ k, allowed, excludeSeen }: ListRequest, seen: SeenRows | null): Selection {
  return { k, allowed, excludedOf: (row) => (excludeSeen && seen && row >= 0 ? columnsOf(seen, row) : NOTHING) };
}

export function topItems(scorer: Scorer, data: ModelData, users: Int32Array, request: ListRequest): TopLists {
  const selection = selectionOf(request, data.seen);
  return (
    scorer.topItems?.(users, selection) ??
    selectByScores(users, data.items.vector.length, selection, (user, scores) => scorer.scoreItems(user, scores))
  );
}

/** The one list that all unknown users get. */
export function topFallbackItems(fallback: Fallback, selection: Selection): TopLists {
  return selectByScores(Int32Array.of(-1), fallback.itemBiases.length, selection, (user, scores) => {
    for (let item = 0; item < scores.length; item++) scores[item] = predictFallback(fallback, user, item);
  });
}
