import { itemSampleTable } from '../data/item-sample.js';
import { ratingsTables } from '../data/ratings.js';
import type { Table } from '../data/table.js';
import { ALS_METHOD } from '../engines/als-input.js';
import type { StudyInput } from '../engines/millrace-studies.js';
import { pythonCommand } from '../harness/python.js';
import { nodeCommand } from '../harness/serve.js';
import type { Case, Settings, Suite } from '../harness/suite.js';

const MILLRACE = nodeCommand(new URL('../engines/millrace-studies.js', import.meta.url));
const START_UP = nodeCommand(new URL('../engines/start-up.js', import.meta.url));

const SEARCH = { maxIter: 15, grid: { rank: [10, 50, 100, 150], regParam: [0.01, 0.05, 0.1, 0.15] }, numFolds: 5 };
const SPARK_SEARCH_SECONDS = 4 * 3600;

/** The slowest steps of the published studies, and serving a model. The sizes are the studies' own, and so are fixed. */
export const studies: Suite = {
  name: 'studies',
  cases: (settings) => [
    searchCase(settings),
    studyCase(
      'item-item fit, scoring and top 10, 500 generated items',
      'itemItem',
      settings,
      itemSampleTable(settings),
    ),
    studyCase('recommend from a loaded model, 62,000 generated items', 'recommend', settings),
    {
      name: 'start-up to first result',
      target: 'start-up',
      entrants: [
        { engine: 'Millrace', command: START_UP, input: { isBare: false } },
        { engine: 'bare node', command: START_UP, input: { isBare: true } },
      ],
    },
  ],
};

function studyCase(name: string, work: StudyInput['work'], { workers }: Settings, table?: Table): Case {
  const input: StudyInput = { work, path: table?.path, workers, search: SEARCH };
  return { name, tables: table && [table], entrants: [{ engine: 'Millrace', command: MILLRACE, input }] };
}

function searchCase(settings: Settings): Case {
  const { ratings } = ratingsTables({ ...settings, rows: 100_000 });
  const entry = studyCase('16 x 5 search, 100,000 generated ratings', 'search', settings, ratings);
  const [ours] = entry.entrants;
  const spark = {
    command: pythonCommand(settings.python, 'spark_als'),
    input: { ...ours.input, method: ALS_METHOD },
    leastTimeout: SPARK_SEARCH_SECONDS,
  };
  // It is too long to run twice, and its high ranks make native BLAS the faster form.
  const peers = [
    { ...spark, engine: 'Spark', standsInFor: 'Spark-BLAS' },
    { ...spark, engine: 'Spark-BLAS', command: [...spark.command, '--native-blas'] },
  ];
  return { ...entry, target: 'search', entrants: settings.withSparkSearch ? [ours, ...peers] : [ours] };
}
