import type { Job } from '../job.js';
import { recommender } from './recommender.js';

/** In the order in which they run. */
export const JOBS: readonly Job[] = [recommender];
