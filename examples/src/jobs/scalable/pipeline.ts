import { count, sparkPartitionId } from '@millrace/core';
import { readPostgres } from '@millrace/postgres';
import { type Frame, type Movies, type Ratings, type Study, timed } from '../../job.js';
import type { Database } from './database.js';

const OTHER_TABLES = ['movies', 'links', 'tags'] as const;

/** The tables as PostgreSQL gives them back. Every later step reads these, and not the files. */
export interface Tables {
  readonly ratings: Ratings;
  readonly movies?: Movies;
  readonly links?: Frame;
  readonly tags?: Frame;
}

export async function loadTables(study: Study, database: Database): Promise<void> {
  study.step('Load the files into PostgreSQL');
  const [, seconds] = await timed(async () => {
    // Each partition of the read will ask for a range of users, which an index finds.
    await database.write('ratings', study.data.ratings, 'userId');
    for (const name of OTHER_TABLES) {
      const rows = study.data[name];
      if (rows) await database.write(name, rows);
      else study.skip(`The table of ${name}`, name);
    }
  });
  study.data.ratings.unpersist();
  study.report.text(
    study.settings.master === undefined
      ? 'The workers encode the rows, and each table goes in by one binary COPY.'
      : "Spark's executors insert the rows through JDBC.",
  );
  study.record({ name: 'load into PostgreSQL', kind: 'time', measured: seconds });
}

export async function readBack(study: Study, { url, table }: Database): Promise<Tables> {
  const { session, report } = study;
  study.step('Read them back in parallel');
  const read = (name: string, options = {}) => readPostgres(session, { url, table: table(name), ...options });

  // The server finds the bounds in its index, so no rating is read for them.
  const query = `select min("userId") as "lowerBound", max("userId") as "upperBound" from ${table('ratings')}`;
  const [bounds] = await (await readPostgres(session, { url, query })).collect();
  const partitioning = { partitionColumn: 'userId', ...bounds, numPartitions: 8, fetchSize: 10_000 };
  const ratings = ((await read('ratings', partitioning)) as Ratings).cache();
  const [rows, seconds] = await timed(() => ratings.count());

  report.text(
    'In the study, a read without partitions ran Spark out of memory. Here each range of users has a connection of ' +
      'its own, and rows come no faster than they are used.',
  );
  await report.table([partitioning], { title: 'The options of the read' });
  const partitions = ratings.select(sparkPartitionId().as('partition')).groupBy('partition').agg(count().as('ratings'));
  await report.bar(partitions.orderBy('partition'), {
    title: 'Ratings in each partition',
    category: { column: 'partition', label: 'Partition' },
    value: { column: 'ratings', label: 'Ratings' },
    vertical: true,
  });
  study.record(
    { name: 'ratings', kind: 'statistic', measured: rows },
    { name: 'partitioned read', kind: 'time', measured: seconds },
  );

  const others: Record<string, Frame> = {};
  for (const name of OTHER_TABLES) if (study.data[name]) others[name] = await read(name);
  return { ratings, ...others };
}
