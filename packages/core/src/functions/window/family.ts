import type { FunctionFamily } from '../definition.js';
import { offsetFunctions } from './offsets.js';
import { rankingFunctions } from './ranking.js';

/** Every aggregate, `first_value` and `last_value` among them, can be used over a window too. */
export const windowFunctions: FunctionFamily = {
  title: 'Windows',
  functions: [...rankingFunctions, ...offsetFunctions],
};
