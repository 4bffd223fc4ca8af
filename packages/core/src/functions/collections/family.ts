import type { FunctionFamily } from '../definition.js';
import { accessors } from './access.js';
import { constructors } from './constructors.js';

export const collections: FunctionFamily = {
  title: 'Arrays and structs',
  functions: [...constructors, ...accessors],
};
