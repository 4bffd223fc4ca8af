import { MillraceError } from '@millrace/core';
import { expect, test } from 'vitest';
import { toLong } from '../../dist/columnar/long.js';
import { FAMILIES } from '../../dist/functions/registry.js';
import { call } from '../../dist/plan/analyzer/calls.js';
import { evaluateConstant } from '../../dist/plan/emit-expression.js';
import { literal } from '../../dist/plan/expression.js';
import { bindSql, chooser } from './evaluate.js';

const TRIES = Number(process.env.MILLRACE_FUZZ_RUNS ?? 150);

const ARGUMENTS = [
  'NULL; true; int(NULL); 0; 1; -1; 2; 40; -2147483648; 2147483647; 0L; -3L; 9007199254740992; 9223372036854775807',
  "-9223372036854775808; -0D; 0.5D; -1.5F; 1e308; double('NaN'); double('-Infinity'); X''; X'FF00'",
  "''; ' '; 'a'; '1'; '😀'; '\\\\'; '%'; '$'; '('; 'constructor'; '__proto__'; 'year'; 'UTC'; '2020-01-01'; '[1]'; 'a INT'",
  "DATE '2020-02-29'; date_from_unix_date(2147483647); date_from_unix_date(-2147483648); TIMESTAMP '1969-12-31 23:59:59.5'",
  'timestamp_micros(9223372036854775807); timestamp_micros(-9223372036854775808); INTERVAL 1 DAY; INTERVAL -3 MONTHS',
  "INTERVAL 5 HOURS; array(); array(1, NULL); array('a'); array(array(1), NULL); struct(1, 'a'); map('a', 1); array(struct(1, 2), NULL)",
]
  .flatMap((line) => line.split('; '))
  .map((sql) => bindSql(sql))
  .map((expression) => literal(expression.type, evaluateConstant(expression)));

/** Asked for half a billion characters, these would make them. */
const GROWING = new Set(['repeat', 'space', 'lpad', 'rpad']);

/** Whether a value has the one form that the engine expects of its type. */
function isOfType(value, type) {
  if (value === null) return true;
  switch (type.kind) {
    case 'int':
    case 'date':
      return Object.is(value, Number(value) | 0);
    case 'long':
    case 'timestamp':
      return ['number', 'bigint'].includes(typeof value) && Object.is(value, toLong(BigInt.asIntN(64, BigInt(value))));
    case 'float':
      return Object.is(value, Math.fround(value));
    case 'double':
      return typeof value === 'number';
    case 'binary':
      return value instanceof Uint8Array;
    case 'array':
      return Array.isArray(value) && value.every((element) => isOfType(element, type.element));
    case 'struct':
      return value.length === type.fields.length && type.fields.every((field, at) => isOfType(value[at], field.type));
    default:
      return typeof value === type.kind;
  }
}

function faultOf(name, args) {
  try {
    const expression = call(name, args);
    const value = evaluateConstant(expression);
    return isOfType(value, expression.type) ? undefined : { name, args, value };
  } catch (error) {
    return error instanceof MillraceError && error.code !== 'INTERNAL_ERROR' ? undefined : { name, args, error };
  }
}

test('whatever its arguments, a function gives a value of its type or a MillraceError', () => {
  const { below, pick } = chooser(1);
  const scalars = FAMILIES.flatMap((family) => family.functions).filter(({ kind }) => kind === 'scalar');
  const faults = [];
  for (const { name, varies } of scalars) {
    const pool = ARGUMENTS.filter(({ value }) => !GROWING.has(name) || typeof value !== 'number' || value < 1e6);
    for (let run = 0; run < TRIES; run++) {
      // The analyzer gives these a seed or the time if they have no argument.
      const args = Array.from({ length: below(4) + (['by-query', 'by-row'].includes(varies) ? 1 : below(2)) }, () =>
        pick(pool),
      );
      const fault = faultOf(name, args);
      if (fault === undefined) continue;
      faults.push(fault);
      break;
    }
  }
  expect(faults).toEqual([]);
});

test('no two functions share a name, and each has its entry for the reference', () => {
  const definitions = FAMILIES.flatMap((family) => family.functions);
  const names = definitions.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  expect(definitions.filter(({ name, usage, summary }) => !name || !usage || !/[.…]$/.test(summary))).toEqual([]);
});
