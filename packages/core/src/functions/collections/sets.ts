import { arrayOf, BOOLEAN } from '../../columnar/data-type.js';
import { type Value, valueKey } from '../../columnar/value.js';
import type { ScalarFunction } from '../definition.js';
import { plain, total } from '../kernels.js';
import { scalar } from '../scalar.js';
import type { List } from './access.js';
import { arrayAnd, twoArrays } from './element-rules.js';

/** Up to here, searching a list beats building a set. */
const SHORT_LIST = 16;

function membership(list: List): (element: Value) => boolean {
  const keys = list.map(valueKey);
  if (keys.length <= SHORT_LIST) return (element) => keys.includes(valueKey(element));
  const set = new Set(keys);
  return (element) => set.has(valueKey(element));
}

function distinct(list: List): List {
  const seen = new Set<unknown>();
  return list.filter((element) => seen.size < seen.add(valueKey(element)).size);
}

function except(list: List, unwanted: List): List {
  const isUnwanted = membership(unwanted);
  return distinct(list.filter((element) => !isUnwanted(element)));
}

function overlap(a: List, b: List): boolean | null {
  const isInB = membership(b);
  if (a.some((element) => element !== null && isInB(element))) return true;
  return a.length > 0 && b.length > 0 && (a.includes(null) || b.includes(null)) ? null : false;
}

export const sets: readonly ScalarFunction[] = [
  scalar('array_distinct(array)', 'Each element once, where it first stands.', arrayAnd([], arrayOf), total(distinct)),
  scalar(
    'array_union(a, b)',
    'The elements of either, each once.',
    twoArrays(arrayOf),
    total((a: List, b: List) => distinct(a.concat(b))),
  ),
  scalar(
    'array_intersect(a, b)',
    'The elements of both, each once.',
    twoArrays(arrayOf),
    total((a: List, b: List) => distinct(a.filter(membership(b)))),
  ),
  scalar('array_except(a, b)', 'The elements of `a` that `b` lacks, each once.', twoArrays(arrayOf), total(except)),
  scalar(
    'arrays_overlap(a, b)',
    'Whether they share an element. Null if they do not, neither is empty, and one holds a null.',
    twoArrays(() => BOOLEAN),
    plain(overlap),
  ),
];
