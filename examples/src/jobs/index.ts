import type { Job } from '../job.js';
import { eda } from './eda/index.js';
import { hybrid } from './hybrid/index.js';
import { neighbours } from './neighbours/index.js';
import { recommender } from './recommender/index.js';
import { scalable } from './scalable/index.js';

/** In the order in which they run. */
export const JOBS: readonly Job[] = [eda, recommender, scalable, neighbours, hybrid];
