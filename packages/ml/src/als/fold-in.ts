import type { CompressedRows } from '../ratings/compressed-rows.js';
import { columnsOf, type SeenRows, valuesOf } from '../ratings/seen-rows.js';
import type { AlsState } from './als-scorer.js';
import { singularSystem } from './factorisation.js';
import { sumGramian } from './gramian.js';
import { widthOf } from './problem.js';
import { RowSolver } from './row-solver.js';

const gramians = new WeakMap<AlsState, Float64Array>();

/**
 * Solves one user's vector against the fitted items, in the calling thread. `ratings` has one row. This is the step
 * that ended the fit, by the same kernel, so a known user's ratings give that user's vector bit for bit.
 */
export function foldIn(state: AlsState, ratings: CompressedRows, owner: string): Float32Array {
  const target = new Float32Array(widthOf(state));
  const solution = { target, previous: null, losses: null };
  if (solverFor(state, ratings.columns).solve(ratings, { first: 0, end: 1 }, solution) < 0) return target;
  throw singularSystem(owner, ratings.columns.length, state);
}

/** Splits x · query, where x is the user's vector, into one term for each of the user's ratings. */
export function splitScore(
  state: AlsState,
  seen: SeenRows,
  user: number,
  query: Float32Array,
  owner: string,
): Float64Array {
  const columns = columnsOf(seen, user);
  const width = widthOf(state);
  const vector = state.userFactors.subarray(user * width, (user + 1) * width);
  const terms = solverFor(state, columns).explain(columns, valuesOf(seen, user), vector, query);
  if (terms === null) throw singularSystem(owner, columns.length, state);
  return terms;
}

function solverFor(state: AlsState, items: Int32Array): RowSolver {
  if (state.implicitPrefs && !gramians.has(state)) gramians.set(state, sumGramian(state, state.itemFactors));
  return new RowSolver({
    problem: state,
    source: state.itemFactors,
    messages: [Int32Array.from(new Set(items))],
    gramian: gramians.get(state) ?? null,
    longestRow: items.length,
    cgSteps: 0,
  });
}
