import type { Operand } from '../column.js';
import { type Input, nullary, onAll, onFirst } from './handles.js';

export const rowNumber = nullary<'int'>('row_number');
export const rank = nullary<'int'>('rank');
export const denseRank = nullary<'int'>('dense_rank');
export const percentRank = nullary<'double'>('percent_rank');
export const cumeDist = nullary<'double'>('cume_dist');
export const ntile = onAll<[buckets: number], 'int'>('ntile');
export const lag = onFirst<[value: Input, offset?: number, otherwise?: Operand], 'first?'>('lag');
export const lead = onFirst<[value: Input, offset?: number, otherwise?: Operand], 'first?'>('lead');
export const nthValue = onFirst<[value: Input, n: number, ignoreNulls?: boolean], 'first?'>('nth_value');
