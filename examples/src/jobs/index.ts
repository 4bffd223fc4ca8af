import type { Job } from '../job.js';
import { hybrid } from './hybrid/index.js';
import { neighbours } from './neighbours/index.js';
import { recommender } from './recommender.js';
import { scalable } from './scalable/index.js';

/** In the order in which they run. */
export const JOBS: readonly Job[] = [recommender, scalable, neighbours, hybrid];
