import type { FunctionFamily } from '../definition.js';
import { accessors } from './access.js';
import { arrays } from './arrays.js';
import { constructors } from './constructors.js';
import { lambdas } from './lambdas.js';
import { sequence } from './sequence.js';
import { sets } from './sets.js';

export const collections: FunctionFamily = {
  title: 'Arrays and structs',
  functions: [...constructors, sequence, ...accessors, ...arrays, ...sets, ...lambdas],
};
