import { type Column, col, type DataFrame, expr, lit, struct, transform } from '@millrace/core';
import { checkIdKind, checkList, checkListOptions, type ListOptions } from '../model/list-options.js';
import type { Id } from '../ratings/ids.js';
import { bestByBias, type RemoteBiases } from './remote-biases.js';
import { otherRole, type RemoteRatings, type Role } from './remote-ratings.js';
import type { RemoteScorer } from './remote-scorer.js';

export interface RemoteListRequest {
  readonly role: Role;
  /** Distinct ids under the name of the role. Null for all that are known. */
  readonly subset: DataFrame | null;
  /** For those of `subset` who are unknown. Without it they get no row. */
  readonly fallback: RemoteBiases | null;
  /** The name of the id in a list's entries. */
  readonly entryName: string;
  clip(score: Column): Column;
}

const FIRST_TIER_RATINGS = 128;
const TIER_GROWTH = 8;

/** A row for each owner: the id, and `recommendations`. */
export function remoteLists(
  ratings: RemoteRatings,
  scorer: RemoteScorer,
  request: RemoteListRequest,
  given: { readonly method: string; readonly k: number; readonly options: ListOptions },
): DataFrame {
  const { role, subset, fallback } = request;
  const other = otherRole(role);
  const { k, excludeSeen, ...lists } = checkListOptions(given.method, given.k, given.options);
  const [only, except] = (['only', 'except'] as const).map((option) =>
    idsIn(option, lists[option], ratings[other].type.kind === 'string'),
  );
  const all = ratings[role].rows;
  const known = subset ? subset.join(all, role) : all;
  const unknown = subset && fallback && subset.join(all, role, 'anti');
  const lengthFor = (seen: number): number => Math.min(k + seen + (except?.length ?? 0), ratings[other].count);

  let scored: DataFrame;
  if (only) {
    const allowed = ratings[other].rows.filter(isAmong(other, only)).select(other);
    scored = scorer.score(known.select(role).crossJoin(allowed)).select('user', 'item', 'score');
  } else if (excludeSeen) {
    // Spark's lists include what was rated, so they are asked for longer by that much. Few owners have many ratings, so
    // each tier of them gets its own length.
    const tiers = tiersUpTo(ratings[role].mostRatings).map(([least, most]) =>
      scorer.best(role, known.filter(col('ratings').between(least, most)).select(role), lengthFor(most)),
    );
    scored = tiers.reduce((a, b) => a.union(b));
  } else scored = scorer.best(role, known.select(role), lengthFor(0));

  if (excludeSeen) scored = scored.join(ratings.rows, ['user', 'item'], 'anti');
  if (unknown) {
    const biases = only ? { ...fallback, [other]: fallback[other].filter(isAmong(other, only)) } : fallback;
    scored = scored.union(bestByBias(biases, role, unknown, lengthFor(0)));
  }
  if (except) scored = scored.filter(isAmong(other, except).not());
  return gatherLists(subset && fallback ? subset : known.select(role), scored, k, request);
}

function idsIn(option: string, list: Iterable<Id> | undefined, areText: boolean): Id[] | undefined {
  if (list === undefined) return undefined;
  return checkList(option, 'a list of ids', list).map((id) => checkIdKind(`Each id in \`${option}\``, areText, id));
}

function isAmong(role: Role, ids: readonly Id[]): Column {
  return ids.length === 0 ? lit(false) : col(role).isIn(ids);
}

function tiersUpTo(mostRatings: number): [least: number, most: number][] {
  const tiers: [number, number][] = [];
  for (let least = 1, most = FIRST_TIER_RATINGS; least <= mostRatings; least = most + 1, most *= TIER_GROWTH)
    tiers.push([least, Math.min(most, mostRatings)]);
  return tiers;
}

/** Lists are ranked before clipping. An owner with nothing left to list has an empty one. */
function gatherLists(
  owners: DataFrame,
  scored: DataFrame,
  k: number,
  { role, entryName, clip }: RemoteListRequest,
): DataFrame {
  const other = otherRole(role);
  const best = scored
    .withColumn('place', expr(`row_number() OVER (PARTITION BY ${role} ORDER BY score DESC, ${other})`))
    .filter(col('place').lte(k));
  const entries = expr(`sort_array(collect_list(if(place IS NULL, NULL, struct(place, ${other}, score))))`);
  const list = transform(entries, (entry) =>
    struct(entry.getField(other).as(entryName), clip(entry.getField('score')).as('rating')),
  );
  return owners.join(best, role, 'left').groupBy(role).agg(list.as('recommendations'));
}
