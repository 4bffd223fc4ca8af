import type { Job } from '../../job.js';
import { openDatabase } from './database.js';
import { loadTables, readBack } from './pipeline.js';
import { queryWithSql } from './queries.js';
import { recommend } from './recommend.js';
import { crossValidate } from './search.js';

export const scalable: Job = {
  name: 'scalable',
  title: 'From PostgreSQL to a tuned model',
  source: 'After Jindal, Jindal and Gaur, who used MovieLens latest and latest-small',
  prefers: ['ml-latest-small', 'ml-latest'],
  reads: ['movies', 'links', 'tags'],
  runsOnSpark: true,

  async run(study) {
    const database = await openDatabase(study.settings.postgres);
    try {
      await loadTables(study, database);
      const tables = await readBack(study, database);
      await queryWithSql(study, tables);
      const als = await crossValidate(study, tables.ratings);
      await recommend(study, tables, als);
    } finally {
      await database.close();
    }
  },
};
