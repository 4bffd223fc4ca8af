import { Column, type ColumnLike } from '../column.js';
import {
  afterFirst,
  argumentSyntax,
  type Handle,
  type Input,
  type Numeric,
  onAll,
  onFirst,
  type Text,
  unary,
  variadic,
} from './handles.js';

export const length = unary<'int'>('length');
export const charLength = unary<'int'>('char_length');
export const characterLength = unary<'int'>('character_length');
export const octetLength = unary<'int'>('octet_length');
export const bitLength = unary<'int'>('bit_length');
export const substring = onAll<[text: ColumnLike, position: Numeric, length?: Numeric], 'joined'>('substring');
export const substr = onAll<[text: ColumnLike, position: Numeric, length?: Numeric], 'joined'>('substr');
export const left = onAll<[text: ColumnLike, length: Numeric], 'joined'>('left');
export const right = onAll<[text: ColumnLike, length: Numeric], 'joined'>('right');
export const overlay = onAll<
  [text: ColumnLike, replacement: ColumnLike, position: Numeric, length?: Numeric],
  'joined'
>('overlay');
export const substringIndex = onFirst<[text: ColumnLike, separator: Text, count: number | Column], 'string'>(
  'substring_index',
);
export const splitPart = onAll<[text: ColumnLike, separator: ColumnLike, position: Numeric], 'string'>('split_part');
export const concat = variadic<'joined'>('concat');
export const concatWs = afterFirst<[separator: string, ...columns: Input[]], 'string!'>('concat_ws');
export const reverse = unary<'joined'>('reverse');
export const elt = variadic<'joined?'>('elt');

export const upper = unary<'string'>('upper');
export const ucase = unary<'string'>('ucase');
export const lower = unary<'string'>('lower');
export const lcase = unary<'string'>('lcase');
export const initcap = unary<'string'>('initcap');

/** PySpark has the characters after the text, and SQL before it. */
function trimming(name: string): Handle<[text: ColumnLike, characters?: ColumnLike], 'string'> {
  return (...args) => new Column({ kind: 'call', name, args: argumentSyntax(name, args).reverse() });
}

export const trim = trimming('trim');
export const ltrim = trimming('ltrim');
export const rtrim = trimming('rtrim');
export const btrim = onAll<[text: ColumnLike, characters?: ColumnLike], 'string'>('btrim');
export const lpad = onFirst<[text: ColumnLike, length: number | Column, filler?: Text], 'joined'>('lpad');
export const rpad = onFirst<[text: ColumnLike, length: number | Column, filler?: Text], 'joined'>('rpad');
export const repeat = onAll<[text: ColumnLike, count: Numeric], 'string'>('repeat');
export const space = unary<'string'>('space');
export const replace = onAll<[text: ColumnLike, search: ColumnLike, replacement?: ColumnLike], 'string'>('replace');
export const translate = onFirst<[text: ColumnLike, from: Text, to: Text], 'string'>('translate');
export const mask = onAll<[text: ColumnLike, upper?: Input, lower?: Input, digit?: Input, other?: Input], 'string'>(
  'mask',
);
export const quote = unary<'string'>('quote');
export const char = unary<'string'>('char');
export const chr = unary<'string'>('chr');
export const soundex = unary<'string'>('soundex');
export const ascii = unary<'int'>('ascii');

export const contains = onAll<[text: ColumnLike, part: ColumnLike], 'boolean'>('contains');
export const startswith = onAll<[text: ColumnLike, part: ColumnLike], 'boolean'>('startswith');
export const endswith = onAll<[text: ColumnLike, part: ColumnLike], 'boolean'>('endswith');
export const instr = onFirst<[text: ColumnLike, part: Text], 'int'>('instr');
export const locate = afterFirst<[part: Text, text: ColumnLike, from?: Numeric], 'int'>('locate');
export const position = onAll<[part: ColumnLike, text: ColumnLike, from?: Numeric], 'int'>('position');
export const findInSet = onAll<[item: ColumnLike, list: ColumnLike], 'int'>('find_in_set');
export const jaroWinklerSimilarity = onAll<[a: ColumnLike, b: ColumnLike], 'double'>('jaro_winkler_similarity');
export const levenshtein = onAll<[a: ColumnLike, b: ColumnLike, limit?: number], 'int'>('levenshtein');
export const luhnCheck = unary<'boolean'>('luhn_check');
export const formatString = afterFirst<[format: string, ...values: Input[]], 'string!'>('format_string');
export const printf = onAll<[format: ColumnLike, ...values: Input[]], 'string'>('printf');
export const formatNumber = onFirst<[number: Numeric, decimals: number | string], 'string?'>('format_number');
