import type { Job } from '../../job.js';
import { compareModels } from './compare.js';
import { showDistributions } from './distributions.js';
import { modelsWith } from './models.js';
import { drawSample, findPool } from './sample.js';
import { measureScalability } from './scalability.js';
import { tuneAls } from './search.js';
import { showTopLists } from './top-lists.js';

export const neighbours: Job = {
  name: 'neighbours',
  title: 'Item-item against ALS against a baseline',
  source: 'After Nishu, Patodia and Gulla (2019), who used MovieLens 20M',
  prefers: ['ml-20m'],
  reads: ['movies'],

  async run(study) {
    await showDistributions(study);
    const pool = await findPool(study.data.ratings);
    const sample = await drawSample(study, pool);
    const estimators = modelsWith(await tuneAls(study, sample));
    const trials = await compareModels(study, estimators, sample);
    await showTopLists(study, trials, sample);
    await measureScalability(study, estimators, pool);
  },
};
