import { Column, columnSyntax } from '../column.js';
import type { Call } from '../types/formulas.js';
import type { FormulaOfColumn, ReadByColumn } from '../types/operands.js';
import { argumentSyntax, type Input, type Numeric, onAll, onFirst, type Text, unary, variadic } from './handles.js';

/** An aggregate whose default name, such as `avg(rating)`, the compiler knows too. */
type Everyday<Name extends string, Rule extends string> = <const Arg extends Input>(
  column: Arg,
) => Column<Call<Rule, [FormulaOfColumn<Arg>]>, Arg extends string ? `${Name}(${Arg})` : string, ReadByColumn<Arg>>;

export const sum: Everyday<'sum', 'number?'> = unary('sum');
export const avg: Everyday<'avg', 'double?'> = unary('avg');
export const mean = avg;
export const min: Everyday<'min', 'first?'> = unary('min');
export const max: Everyday<'max', 'first?'> = unary('max');

/** How many values are not null; with no argument, how many rows there are. */
export function count<const Args extends readonly Input[]>(
  ...columns: Args
): Column<Call<'long'>, Args extends readonly [] | readonly ['*'] ? 'count(1)' : string, ReadByColumn<Args[number]>> {
  const args = argumentSyntax('count', columns);
  return new Column({ kind: 'call', name: 'count', args: columns.length === 0 ? [columnSyntax('*')] : args });
}

export const countDistinct = onAll<[column: Input, ...more: Input[]], 'long!'>('count', { distinct: true });
export const sumDistinct = onAll<[column: Input], 'number?'>('sum', { distinct: true });
export const trySum = unary<'number?'>('try_sum');
export const tryAvg = unary<'double?'>('try_avg');

export const stddev = unary<'double?'>('stddev');
export const stddevSamp = unary<'double?'>('stddev_samp');
export const std = unary<'double?'>('std');
export const stddevPop = unary<'double?'>('stddev_pop');
export const variance = unary<'double?'>('variance');
export const varSamp = unary<'double?'>('var_samp');
export const varPop = unary<'double?'>('var_pop');
export const skewness = unary<'double?'>('skewness');
export const kurtosis = unary<'double?'>('kurtosis');
export const corr = onAll<[y: Numeric, x: Numeric], 'double?'>('corr');
export const covarSamp = onAll<[y: Numeric, x: Numeric], 'double?'>('covar_samp');
export const covarPop = onAll<[y: Numeric, x: Numeric], 'double?'>('covar_pop');
export const regrAvgx = onAll<[y: Numeric, x: Numeric], 'double?'>('regr_avgx');
export const regrAvgy = onAll<[y: Numeric, x: Numeric], 'double?'>('regr_avgy');
export const regrSxx = onAll<[y: Numeric, x: Numeric], 'double?'>('regr_sxx');
export const regrSyy = onAll<[y: Numeric, x: Numeric], 'double?'>('regr_syy');
export const regrSxy = onAll<[y: Numeric, x: Numeric], 'double?'>('regr_sxy');
export const regrSlope = onAll<[y: Numeric, x: Numeric], 'double?'>('regr_slope');
export const regrIntercept = onAll<[y: Numeric, x: Numeric], 'double?'>('regr_intercept');
export const regrR2 = onAll<[y: Numeric, x: Numeric], 'double?'>('regr_r2');
export const regrCount = onAll<[y: Numeric, x: Numeric], 'long!'>('regr_count');

type Fractions = number | readonly number[] | Column;

export const median = unary<'double?'>('median');
export const percentile = onFirst<[number: Numeric, fractions: Fractions, frequency?: number | Column], 'percentile?'>(
  'percentile',
);
export const percentileCont = onFirst<[number: Numeric, fractions: Fractions], 'percentile?'>('percentile_cont');
export const percentileDisc = onFirst<[number: Numeric, fractions: Fractions], 'percentile?'>('percentile_disc');
export const percentileApprox = onFirst<[value: Input, fractions: Fractions, accuracy?: number], 'picked?'>(
  'percentile_approx',
);
export const approxPercentile = onFirst<[value: Input, fractions: Fractions, accuracy?: number], 'picked?'>(
  'approx_percentile',
);
export const approxCountDistinct = onFirst<[value: Input, relativeDeviation?: number], 'long!'>(
  'approx_count_distinct',
);

export const first = onFirst<[value: Input, ignoreNulls?: boolean], 'first?'>('first');
export const last = onFirst<[value: Input, ignoreNulls?: boolean], 'first?'>('last');
export const firstValue = onFirst<[value: Input, ignoreNulls?: boolean], 'first?'>('first_value');
export const lastValue = onFirst<[value: Input, ignoreNulls?: boolean], 'first?'>('last_value');
export const anyValue = onFirst<[value: Input, ignoreNulls?: boolean], 'first?'>('any_value');
export const minBy = onAll<[value: Input, key: Input], 'first?'>('min_by');
export const maxBy = onAll<[value: Input, key: Input], 'first?'>('max_by');
export const mode = onFirst<[value: Input, deterministic?: boolean], 'first?'>('mode');
export const collectList = unary<'listOfFirst!'>('collect_list');
export const arrayAgg = unary<'listOfFirst!'>('array_agg');
export const collectSet = unary<'listOfFirst!'>('collect_set');
export const listagg = onFirst<[text: Input, delimiter?: Text], 'joined?'>('listagg');
export const stringAgg = onFirst<[text: Input, delimiter?: Text], 'joined?'>('string_agg');

export const countIf = unary<'long!'>('count_if');
export const boolAnd = unary<'boolean?'>('bool_and');
export const every = unary<'boolean?'>('every');
export const boolOr = unary<'boolean?'>('bool_or');
export const some = unary<'boolean?'>('some');
export const bitAnd = unary<'number?'>('bit_and');
export const bitOr = unary<'number?'>('bit_or');
export const bitXor = unary<'number?'>('bit_xor');
export const product = unary<'double?'>('product');
export const grouping = unary<'int!'>('grouping');
export const groupingId = variadic<'long!'>('grouping_id');
