import type { Column, ColumnLike } from '../column.js';
import type { Call } from '../types/formulas.js';
import type { ReadByColumn } from '../types/operands.js';
import { type FunctionOptions, type Input, onAll, onFirst, type Text, unary, variadic } from './handles.js';

/** Parses text by a type such as `'array<struct<id:int,name:string>>'`. */
type Parser = <const Source extends ColumnLike, Type extends string>(
  text: Source,
  type: Type,
  options?: FunctionOptions,
) => Column<Call<`${Type}?`>, string, ReadByColumn<Source>>;

export const fromJson: Parser = onFirst<[ColumnLike, string, FunctionOptions?], string>('from_json');
export const fromPython: Parser = onFirst<[ColumnLike, string, FunctionOptions?], string>('from_python');
export const toJson = onFirst<[value: ColumnLike, options?: FunctionOptions], 'string'>('to_json');
export const getJsonObject = onFirst<[text: ColumnLike, path: Text], 'string?'>('get_json_object');
export const jsonArrayLength = unary<'int?'>('json_array_length');
export const jsonObjectKeys = unary<'array<string>?'>('json_object_keys');

export const bin = unary<'string'>('bin');
export const hex = unary<'string'>('hex');
export const base64 = unary<'string'>('base64');
export const unhex = unary<'binary?'>('unhex');
export const unbase64 = unary<'binary'>('unbase64');
export const conv = onFirst<[digits: Input, from: number | Column, to: number | Column], 'string?'>('conv');
export const toBinary = onAll<[text: ColumnLike, format?: ColumnLike], 'binary'>('to_binary');
export const tryToBinary = onAll<[text: ColumnLike, format?: ColumnLike], 'binary?'>('try_to_binary');
export const encode = onFirst<[text: ColumnLike, charset: Text], 'binary'>('encode');
export const decode = onFirst<[bytes: ColumnLike, charset: Text], 'string'>('decode');
export const urlEncode = unary<'string'>('url_encode');
export const urlDecode = unary<'string'>('url_decode');
export const tryUrlDecode = unary<'string?'>('try_url_decode');
export const parseUrl = onAll<[url: ColumnLike, part: ColumnLike, key?: ColumnLike], 'string?'>('parse_url');
export const tryParseUrl = onAll<[url: ColumnLike, part: ColumnLike, key?: ColumnLike], 'string?'>('try_parse_url');

export const hash = variadic<'int!'>('hash');
export const xxhash64 = variadic<'long!'>('xxhash64');
export const md5 = unary<'string'>('md5');
export const sha1 = unary<'string'>('sha1');
export const sha = unary<'string'>('sha');
export const sha2 = onFirst<[data: ColumnLike, bits: number], 'string?'>('sha2');
export const crc32 = unary<'long'>('crc32');
