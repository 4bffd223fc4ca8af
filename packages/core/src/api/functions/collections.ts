import type { ColumnLike, Operand } from '../column.js';
import {
  binary,
  type Input,
  type Lambda,
  type Numeric,
  onAll,
  onFirst,
  onFirstTwo,
  type Text,
  unary,
  variadic,
} from './handles.js';

export const array = variadic<'listOfAll!'>('array');
export const arrayRepeat = onAll<[element: Input, count: Numeric], 'list'>('array_repeat');
export const struct = variadic<'record!'>('struct');
export const namedStruct = variadic<'record!'>('named_struct');
export const sequence = onAll<[start: Input, stop: Input, step?: Input], 'listOfFirst'>('sequence');

export const get = onAll<[array: ColumnLike, index: Numeric], 'element?'>('get');
export const elementAt = onFirst<[array: ColumnLike, position: Operand], 'item?'>('element_at');
export const tryElementAt = onAll<[array: ColumnLike, position: Numeric], 'item?'>('try_element_at');
export const size = unary<'int'>('size');
export const arraySize = unary<'int'>('array_size');
export const cardinality = unary<'int'>('cardinality');
export const arrayContains = onFirst<[array: ColumnLike, value: Operand], 'boolean?'>('array_contains');
export const arrayPosition = onFirst<[array: ColumnLike, value: Operand], 'long'>('array_position');
export const arrayMin = unary<'element?'>('array_min');
export const arrayMax = unary<'element?'>('array_max');

export const sortArray = onFirst<[array: ColumnLike, ascending?: boolean], 'first'>('sort_array');
export const shuffle = onFirst<[array: ColumnLike, seed?: number], 'first'>('shuffle');
export const arrayCompact = unary<'first'>('array_compact');
export const arrayDistinct = unary<'first'>('array_distinct');
export const arrayRemove = onFirst<[array: ColumnLike, value: Operand], 'first'>('array_remove');
export const arrayAppend = onFirst<[array: ColumnLike, element: Operand], 'list'>('array_append');
export const arrayPrepend = onFirst<[array: ColumnLike, element: Operand], 'list'>('array_prepend');
export const arrayInsert = onFirstTwo<[array: ColumnLike, position: Numeric, element: Operand], 'list'>('array_insert');
export const slice = onAll<[array: ColumnLike, position: Numeric, length: Numeric], 'first'>('slice');
export const arrayJoin = onFirst<[array: ColumnLike, separator: Text, forNull?: Text], 'string'>('array_join');
export const flatten = unary<'element'>('flatten');
export const arraysZip = variadic<'list'>('arrays_zip');
export const arrayUnion = binary<'list'>('array_union');
export const arrayIntersect = binary<'first'>('array_intersect');
export const arrayExcept = binary<'first'>('array_except');
export const arraysOverlap = binary<'boolean?'>('arrays_overlap');

export const transform = onFirst<[array: ColumnLike, change: Lambda], 'list'>('transform');
export const filter = onFirst<[array: ColumnLike, keep: Lambda], 'first'>('filter');
export const exists = onFirst<[array: ColumnLike, condition: Lambda], 'boolean?'>('exists');
export const forall = onFirst<[array: ColumnLike, condition: Lambda], 'boolean?'>('forall');
export const aggregate = onFirstTwo<[array: ColumnLike, start: Input, merge: Lambda, finish?: Lambda], 'unknown'>(
  'aggregate',
);
export const reduce = onFirstTwo<[array: ColumnLike, start: Input, merge: Lambda, finish?: Lambda], 'unknown'>(
  'reduce',
);
export const zipWith = onFirstTwo<[a: ColumnLike, b: ColumnLike, merge: Lambda], 'list'>('zip_with');
export const arraySort = onFirst<[array: ColumnLike, compare?: Lambda], 'first'>('array_sort');

export const map = variadic<'list!'>('map');
export const createMap = variadic<'list!'>('map');
export const mapFromArrays = binary<'list'>('map_from_arrays');
export const mapFromEntries = unary<'list?'>('map_from_entries');
export const strToMap = onAll<[text: ColumnLike, betweenPairs?: ColumnLike, withinPair?: ColumnLike], 'list'>(
  'str_to_map',
);
export const mapConcat = variadic<'list'>('map_concat');
export const mapEntries = unary<'first'>('map_entries');
export const mapKeys = unary<'list'>('map_keys');
export const mapValues = unary<'list'>('map_values');
export const mapContainsKey = onFirst<[map: ColumnLike, key: Operand], 'boolean'>('map_contains_key');
export const mapFilter = onFirst<[map: ColumnLike, keep: Lambda], 'first'>('map_filter');
export const transformKeys = onFirst<[map: ColumnLike, change: Lambda], 'list'>('transform_keys');
export const transformValues = onFirst<[map: ColumnLike, change: Lambda], 'list'>('transform_values');

export const explode = unary<'element'>('explode');
export const explodeOuter = unary<'element?'>('explode_outer');
export const posexplode = unary<'unknown'>('posexplode');
export const posexplodeOuter = unary<'unknown'>('posexplode_outer');
export const inline = unary<'unknown'>('inline');
export const inlineOuter = unary<'unknown'>('inline_outer');
