import type { Column, ColumnLike } from '../column.js';
import { type Numeric, onAll, onFirst, onFirstTwo, type Text } from './handles.js';

export const like = onFirstTwo<[text: ColumnLike, pattern: ColumnLike, escape?: Text], 'boolean'>('like');
export const ilike = onFirstTwo<[text: ColumnLike, pattern: ColumnLike, escape?: Text], 'boolean'>('ilike');
export const rlike = onAll<[text: ColumnLike, regex: ColumnLike], 'boolean'>('rlike');
export const regexp = onAll<[text: ColumnLike, regex: ColumnLike], 'boolean'>('regexp');
export const regexpLike = onAll<[text: ColumnLike, regex: ColumnLike], 'boolean'>('regexp_like');
export const regexpExtract = onFirst<[text: ColumnLike, regex: Text, group?: number | Column], 'string'>(
  'regexp_extract',
);
export const regexpExtractAll = onAll<[text: ColumnLike, regex: ColumnLike, group?: Numeric], 'array<string>'>(
  'regexp_extract_all',
);
export const regexpReplace = onFirst<
  [text: ColumnLike, regex: Text, replacement: Text, position?: number | Column],
  'string'
>('regexp_replace');
export const regexpCount = onAll<[text: ColumnLike, regex: ColumnLike], 'int'>('regexp_count');
export const regexpInstr = onAll<[text: ColumnLike, regex: ColumnLike], 'int'>('regexp_instr');
export const regexpSubstr = onAll<[text: ColumnLike, regex: ColumnLike], 'string?'>('regexp_substr');
export const split = onFirst<[text: ColumnLike, regex: Text, limit?: number | Column], 'strings'>('split');
