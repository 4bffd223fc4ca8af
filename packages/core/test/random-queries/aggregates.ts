import type { Choices } from './choices.js';
import { expression, predicate, type Scope, type Typed } from './expressions.js';
import { signature as f, pickSignature, type Signature } from './signature.js';
import { filled, sql, type Text } from './sql-text.js';
import { asType, type Type } from './types.js';

// In these templates, $9 is the place of FILTER or OVER.

/** A value that is summed, without the huge finite ones that would cancel out the rest. */
const MODERATE = "if(abs($0) < 1e5 or abs($0) >= cast('Infinity' as double), $0, null)";
/** DuckDB's moments refuse NaN and infinities. */
const FINITE = 'if(abs($0) < 1e5, $0, null)';

/** Their results do not depend on the order of the rows, to the last bit, so anything may be built on them. */
export const EXACT = [
  f('-> long', 'count(*)$9'),
  f('T -> long', 'count($0)$9'),
  f('int -> long', 'sum($0)$9'),
  f('long -> long', 'sum($0 div 1048576)$9', 'sum($0 // 1048576)$9'),
  f('boolean -> long', 'count_if($0)$9', 'count(if($0, 1, null))$9'),
  f('O -> O', 'min($0)$9'),
  f('O -> O', 'max($0)$9'),
  f('boolean -> boolean', 'bool_and($0)$9'),
  f('boolean -> boolean', 'bool_or($0)$9'),
  f('int -> double', 'avg($0)$9', 'avg($0::double)$9'),
  f('int -> double', 'sum($0 / 4)$9'),
  f(
    'int -> array',
    'sort_array(collect_list($0)$9)',
    'list_sort(list_filter(coalesce(list($0)$9, []), lambda x: x is not null))',
  ),
  f('int -> array', 'sort_array(collect_set($0)$9)', 'list_sort(list_distinct(coalesce(list($0)$9, [])))'),
];

/** Those that Spark does not allow over a window. */
const EXACT_IN_GROUPS = [
  ...EXACT,
  f('T -> long', 'count(distinct $0)$9'),
  f('T -> long', 'count(distinct $0)$9'),
  f('O int -> long', 'count(distinct $0, $1)$9', 'count(distinct if($0 is null or $1 is null, null, ($0, $1)))$9'),
  f('int -> long', 'sum(distinct $0)$9'),
  f('int -> double', 'avg(distinct $0)$9', 'avg(distinct $0::double)$9'),
  f('int -> double', 'median($0)$9', 'median($0::double)$9'),
  f('int -> int', 'max_by($0 % 10, $0)$9'),
  f('string -> string', 'min_by(upper($0), $0)$9'),
];

/** Their last digits depend on the order of the rows, so they are only ever a result. */
export const ROUNDED = [
  f('double -> double', `sum(${MODERATE})$9`),
  f('double -> double', `avg(${MODERATE})$9`),
  f('float -> double', `sum(${MODERATE})$9`),
  f('long -> double', 'avg(abs($0 div 2))$9', 'avg(abs($0 // 2))$9'),
  ...['stddev', 'stddev_pop', 'variance', 'var_pop'].map((name) => f('double -> double', `${name}(${FINITE})$9`)),
  ...['covar_pop', 'covar_samp'].map((name) => f('int int -> double', `${name}($0 % 100, $1 % 100)$9`)),
];

const ROUNDED_IN_GROUPS = [
  ...ROUNDED,
  f('double -> double', `percentile(${FINITE}, 0.3)$9`, `quantile_cont(${FINITE}, 0.3)$9`),
];

export const AGGREGATE_TYPES: Type[] = [
  'long',
  'long',
  'long',
  'long',
  'int',
  'int',
  'double',
  'double',
  'string',
  'boolean',
  'float',
  'date',
  'timestamp',
  'binary',
  'array',
];

export function aggregate(choices: Choices, scope: Scope, type = choices.pick(AGGREGATE_TYPES)): Typed {
  return callWithSuffix(choices, scope, EXACT_IN_GROUPS, type, filter(choices, scope));
}

export function roundedAggregate(choices: Choices, scope: Scope): Typed {
  return callWithSuffix(choices, scope, ROUNDED_IN_GROUPS, 'double', filter(choices, scope));
}

export function callWithSuffix(
  choices: Choices,
  scope: Scope,
  signatures: readonly Signature[],
  type: Type,
  suffix: Text,
): Typed {
  const { args, template } = pickSignature(choices, signatures, type);
  const texts = args.map((arg) => expression(choices, scope, arg, 1));
  texts[9] = suffix;
  return { text: asType(type, filled(template, texts)), type };
}

function filter(choices: Choices, scope: Scope): Text {
  return choices.maybe(20, (part) => sql` filter (where ${predicate(part, scope)})`) ?? '';
}
