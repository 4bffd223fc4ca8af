// None of these can fail, whatever its arguments: engines may evaluate in different orders, so an error in one would
// say nothing of the other. Where DuckDB's function means something else, its side spells out Spark's meaning.
import { signature as f } from './signature.js';

const OPERATORS = ['=', '<', '<>', '<=', '>', '>='];

export const COMPARISONS = [
  ...OPERATORS.map((op) => f('O O -> boolean', `($0 ${op} $1)`)),
  f('T T -> boolean', '($0 <=> $1)', '($0 is not distinct from $1)'),
  f('T T -> boolean', '($0 is distinct from $1)'),
];

export const PREDICATES = [
  ...COMPARISONS,
  ...COMPARISONS,
  ...['=', '<', '>='].flatMap((op) => [
    f('int long -> boolean', `($0 ${op} $1)`),
    f('N double -> boolean', `($0 ${op} $1)`, `($0::double ${op} $1)`),
  ]),
  ...['($0 is true)', '($0 is not false)'].map((text) => f('boolean -> boolean', text)),
  ...['is null', 'is not null', 'is not null'].map((test) => f('T -> boolean', `($0 ${test})`)),
  ...['between $1 and $2', 'not between $1 and $2', 'in ($1, $2)', 'not in ($1, $2)'].map((test) =>
    f('O O O -> boolean', `($0 ${test})`),
  ),
  ...["like 'a%'", "like '%b%'", "not like '_'", "like '_a_%'", "ilike '%É%'"].map((test) =>
    f('string -> boolean', `($0 ${test})`),
  ),
  f('string -> boolean', "($0 rlike '^[a-c].*b')", "regexp_matches($0, '^[a-c].*b')"),
  f('string string -> boolean', 'contains($0, $1)'),
  f('string string -> boolean', 'startswith($0, $1)', 'starts_with($0, $1)'),
  f('string string -> boolean', 'endswith($0, $1)', 'ends_with($0, $1)'),
  f('double -> boolean', 'isnan($0)', 'coalesce(isnan($0), false)'),
  f('N -> boolean', 'cast($0 as boolean)', '($0 <> 0)'),
];

const CONDITIONALS = [
  f('T T -> T', 'coalesce($0, $1)'),
  f('boolean T T -> T', '(case when $0 then $1 else $2 end)'),
  f('boolean T boolean T -> T', '(case when $0 then $1 when $2 then $3 end)'),
  f('O O T T -> T', '(case $0 when $1 then $2 else $3 end)'),
  f('boolean T T -> T', 'if($0, $1, $2)'),
  f('O O -> O', 'nullif($0, $1)'),
  f('O O -> O', 'greatest($0, $1)'),
  f('O O O -> O', 'least($0, $1, $2)'),
  f('int long -> long', 'coalesce($0, $1)'),
  f('boolean long double -> double', 'if($0, $1, $2)'),
];

const ARITHMETIC = [
  ...Object.entries({ '+': 'try_add', '-': 'try_subtract', '*': 'try_multiply' }).flatMap(([op, name]) => [
    f('int int -> int', `($0 % 1000 ${op} ($1 % 1000))`),
    f('int int -> int', `${name}($0, $1)`, `try_cast($0::hugeint ${op} $1 as integer)`),
    f('int int -> long', `(cast($0 as bigint) ${op} $1)`),
    f('long long -> long', `${name}($0, $1)`, `try_cast($0::hugeint ${op} $1 as bigint)`),
    f('double double -> double', `($0 ${op} $1)`),
    f('N double -> double', `($0 ${op} $1)`, `($0::double ${op} $1)`),
    f('float float -> float', `($0 ${op} $1)`),
  ]),
  f('long long -> long', '($0 div 2 + $1 div 2)', '($0 // 2 + $1 // 2)'),
  f('int int -> int', '($0 % nullif($1, 0))', '($0::hugeint % nullif($1, 0))'),
  f('long long -> long', '($0 % nullif($1, 0))', '($0::hugeint % nullif($1, 0))'),
  f('int -> int', 'pmod($0, 7)', '(($0 % 7 + 7) % 7)'),
  // A branch that is not taken must not fail.
  f('long long -> long', '(case when $1 > 0 then $0 div $1 end)', '(case when $1 > 0 then $0 // $1 end)'),
  f(
    'int -> int',
    '(case when $0 < 2147483647 then $0 + 1 else 0 end)',
    '(case when $0 < 2147483647 then $0::bigint + 1 else 0 end)',
  ),
  f('N N -> double', 'if($1 <> 0, $0 / $1, null)', '($0::double / nullif($1::double, 0))'),
  f('N N -> double', 'try_divide($0, $1)', '($0::double / nullif($1::double, 0))'),
  f('int -> int', 'abs($0 % 1000)'),
  f('long -> long', '(-($0 div 2))', '(-($0 // 2))'),
  ...['&', '|'].flatMap((op) => [f('int int -> int', `($0 ${op} $1)`), f('long long -> long', `($0 ${op} $1)`)]),
  ...['(-$0)', 'abs($0)', 'sqrt(abs($0))'].map((text) => f('double -> double', text)),
  ...['floor', 'ceil'].map((name) => f('double -> long', `${name}(if(abs($0) < 1e15, $0, null))`)),
  f('double -> double', 'round(if(abs($0) < 1e15, $0, null))'),
  f('double double -> double', 'nanvl($0, $1)', 'if(isnan($0), $1, $0)'),
];

const CASTS = [
  f('int -> long', 'cast($0 as bigint)'),
  f('N -> double', 'cast($0 as double)'),
  f('int -> float', 'cast($0 as float)'),
  f('long -> int', 'try_cast($0 as int)'),
  f('double -> int', 'try_cast($0 as int)', 'try_cast(trunc($0) as integer)'),
  f('boolean -> int', 'cast($0 as int)'),
  f('string -> int', 'try_cast($0 as int)', "try_cast(regexp_extract($0, '^ *(-?[0-9]+) *$', 1) as integer)"),
  ...['int', 'long', 'boolean', 'date'].map((type) => f(`${type} -> string`, 'cast($0 as string)')),
  f('string -> binary', 'cast($0 as binary)', 'encode($0)'),
  f('timestamp -> date', 'cast($0 as date)'),
  f('date -> timestamp', 'cast($0 as timestamp)'),
];

const TEXT = [
  ...['upper', 'lower', 'trim', 'ltrim', 'reverse', 'md5'].map((name) => f('string -> string', `${name}($0)`)),
  f('string string -> string', '($0 || $1)'),
  f('string string -> string', 'concat($0, $1)', '($0 || $1)'),
  f('string string -> string', "concat_ws('-', $0, $1)"),
  f('string int int -> string', 'substring($0, abs($1 % 4) + 1, abs($2 % 5))'),
  f('string int -> string', 'right($0, abs($1 % 4))'),
  f('string string -> string', "replace($0, $1, 'é')"),
  f('string int -> string', "lpad($0, abs($1 % 7), '*é')"),
  f('string -> string', "regexp_replace($0, '[a-c]+', '#')", "regexp_replace($0, '[a-c]+', '#', 'g')"),
  f('string -> string', "split_part($0, ',', 2)", "if($0 is null, null, split_part($0, ',', 2))"),
  f('binary -> string', 'hex($0)'),
  f('string -> int', 'length($0)'),
  f('binary -> int', 'length($0)', 'octet_length($0)'),
  f('string string -> int', 'instr($0, $1)'),
];

const TIME = [
  ...['year', 'quarter', 'month', 'day', 'dayofyear', 'weekofyear'].map((name) => f('date -> int', `${name}($0)`)),
  f('timestamp -> int', 'hour($0)'),
  f('timestamp -> int', 'extract(minute from $0)'),
  f('date date -> int', 'datediff($0, $1)', '($0 - $1)'),
  f('date int -> date', 'date_add($0, $1 % 1000)', '($0 + $1 % 1000)'),
  f('date int -> date', 'add_months($0, $1 % 100)', '($0 + to_months($1 % 100))'),
  f('date -> date', 'last_day($0)'),
  ...['month', 'hour'].map((unit) => f('timestamp -> timestamp', `date_trunc('${unit}', $0)`)),
  f('timestamp -> timestamp', '($0 + interval 90 minutes)'),
  f('timestamp -> long', 'unix_millis($0)', 'epoch_ms($0)'),
];

const NESTED = [
  f('int int -> array', 'array($0, $1)', '[$0, $1]'),
  f('array array -> array', 'concat($0, $1)', 'if($0 is null or $1 is null, null, list_concat($0, $1))'),
  f('array -> array', 'sort_array($0)', "list_sort($0, 'asc', 'nulls first')"),
  f('array -> array', 'filter($0, x -> x > 1)', 'list_filter($0, lambda x: x > 1)'),
  f('array -> array', 'transform($0, x -> x % 2)', 'list_transform($0, lambda x: x % 2)'),
  f('array -> int', 'size($0)', 'len($0)'),
  f('array -> int', 'array_max($0)', 'list_max($0)'),
  f('array int -> int', 'get($0, abs($1 % 3))', 'list_extract($0, abs($1 % 3) + 1)'),
  f('int string -> struct', "named_struct('a', $0, 'b', $1)", '{a: $0, b: $1}'),
  f('struct -> int', '($0).a'),
  f('struct -> string', '($0).b'),
];

export const SCALAR_FUNCTIONS = [...PREDICATES, ...CONDITIONALS, ...ARITHMETIC, ...CASTS, ...TEXT, ...TIME, ...NESTED];
