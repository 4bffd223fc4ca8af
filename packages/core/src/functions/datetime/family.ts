import type { FunctionFamily } from '../definition.js';
import { buckets } from './buckets.js';
import { conversions } from './conversions.js';
import { fields } from './fields.js';
import { intervalMakers } from './intervals.js';
import { shifts } from './shifts.js';

export const datetime: FunctionFamily = {
  title: 'Dates and timestamps',
  functions: [...fields, ...shifts, ...buckets, ...conversions, ...intervalMakers],
};
