import { type Expr, fn, type Operand, part, struct } from '../wire.js';
import { constantAt, each, type Site, type Translation, type Translations } from './site.js';

/** A call of an aggregate or a window function. */
export interface GroupSite extends Site {
  /** Calls one of Spark's functions over the group or the window, with DISTINCT if the call has it. */
  over(name: string, args: readonly Operand[]): Expr;
  /** The same for a call that the protocol has no message for. `write` is given DISTINCT, or nothing. */
  overText(write: (distinct: string) => string): Expr;
  /** The value, or null in a row that the call's FILTER turns away. */
  filtered(value: Operand): Operand;
  /** Computes the value in an earlier step, and gives the name of its column. */
  hoist(value: Operand): string;
}

type Aggregate = Translation<GroupSite>;

/** For a function that passes over the rows in which this argument is null. */
function skippingNulls(position: number): Aggregate {
  return ({ name, sent, over, filtered }) =>
    over(
      name,
      sent.map((arg, at) => (at === position ? filtered(arg) : arg)),
    );
}

const same: Aggregate = ({ name, sent, over }) => over(name, sent);

/** In a struct, a null value differs from a row that the filter has turned away. */
function boxed({ sent, filtered }: GroupSite): Operand {
  return filtered(struct(['value'], sent));
}

const choosing: Aggregate = (site) =>
  constantAt(site, 1) === true ? skippingNulls(0)(site) : part(site.over(site.name, [boxed(site), true]), 'value');

const collecting: Aggregate = (site) => {
  const { name, sent, over, filtered } = site;
  return constantAt(site, 1) === false ? part(over(name, [boxed(site)]), 'value') : over(name, [filtered(sent[0])]);
};

// WITHIN GROUP exists only in Spark's SQL. Its text holds nothing but our own column names, numbers and hex digits.

function withinGroup(site: GroupSite, args: string, keys: readonly string[]): Expr {
  return site.overText((distinct) => `${site.name}(${distinct}${args}) WITHIN GROUP (ORDER BY ${keys.join(', ')})`);
}

function direction(site: GroupSite, position: number): string {
  return constantAt(site, position) === true ? 'DESC' : 'ASC';
}

function firstAsKey(site: GroupSite): string {
  return `${site.hoist(site.filtered(site.sent[0]))} ${direction(site, 2)}`;
}

const percentileWithinGroup: Aggregate = (site) => {
  const fractions = constantAt(site, 1) as number | number[];
  const of = (fraction: number): Expr => withinGroup(site, `${Number(fraction)}D`, [firstAsKey(site)]);
  if (!Array.isArray(fractions)) return of(fractions);
  return fn('when', fn('isnotnull', of(0)), fn('array', ...fractions.map(of)));
};

const joiningText: Aggregate = (site) => {
  const { sent, hoist, filtered } = site;
  if (sent.length <= 2) return skippingNulls(0)(site);
  const keys: string[] = [];
  for (let at = 2; at < sent.length; at += 3)
    keys.push(
      `${hoist(filtered(sent[at]))} ${direction(site, at + 1)} NULLS ${constantAt(site, at + 2) ? 'FIRST' : 'LAST'}`,
    );
  const delimiter = Buffer.from(String(constantAt(site, 1) ?? '')).toString('hex');
  return withinGroup(site, `${hoist(filtered(sent[0]))}, CAST(X'${delimiter}' AS STRING)`, keys);
};

/** The translation of every aggregate, by its name. */
export const AGGREGATES: Translations<GroupSite> = {
  ...each(
    `sum try_sum avg min max stddev stddev_pop variance var_pop skewness kurtosis corr covar_samp covar_pop regr_count
    regr_avgx regr_avgy regr_sxx regr_syy regr_sxy regr_slope regr_intercept regr_r2 median percentile percentile_approx
    approx_percentile approx_count_distinct count_if bool_and bool_or bit_and bit_or bit_xor product`,
    skippingNulls(0),
  ),
  ...each('min_by max_by', skippingNulls(1)),
  count: (site) => (site.sent.length > 0 ? skippingNulls(0)(site) : site.over('count', [site.filtered(1)])),
  ...each('first last first_value last_value any_value', choosing),
  ...each('collect_list collect_set', collecting),
  ...each('percentile_cont percentile_disc', percentileWithinGroup),
  ...each('listagg string_agg', joiningText),
  // Of several values that are as frequent, Spark's deterministic mode is the least, as ours is.
  mode: (site) =>
    constantAt(site, 2) === true
      ? withinGroup(site, '', [firstAsKey(site)])
      : site.over('mode', [site.filtered(site.sent[0]), true]),
};

/** The functions that exist only over a window, and set their own frame. */
export const RANKINGS: Translations<GroupSite> = each(
  'row_number rank dense_rank percent_rank cume_dist ntile lag lead',
  same,
);

/** The translation of everything that can stand before OVER. */
export const WINDOW_FUNCTIONS: Translations<GroupSite> = { ...AGGREGATES, ...RANKINGS, nth_value: same };
