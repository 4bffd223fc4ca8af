import { itemSampleTable } from '../data/item-sample.js';
import { ratingsTables } from '../data/ratings.js';
import { ensureTable, type Table } from '../data/table.js';
import type { StudyInput } from '../engines/millrace-studies.js';
import { nodeCommand } from '../harness/serve.js';
import type { Case, Suite } from '../harness/suite.js';

const command = nodeCommand(new URL('../engines/millrace-studies.js', import.meta.url));

/** The slowest steps of the published studies, and serving a model. The sizes are the studies' own, and so are fixed. */
export const studies: Suite = {
  name: 'studies',
  cases(settings) {
    const caseOf = (name: string, work: StudyInput['work'], table?: Table): Case => ({
      name,
      entrants: [
        {
          engine: 'Millrace',
          command,
          input: { work, path: table?.path, workers: settings.workers } satisfies StudyInput,
        },
      ],
      prepare: table && (() => ensureTable(table)),
    });
    const { ratings } = ratingsTables({ ...settings, rows: 100_000 });
    return [
      caseOf('16 x 5 search, 100,000 generated ratings', 'search', ratings),
      caseOf('item-item fit, scoring and top 10, 500 generated items', 'itemItem', itemSampleTable(settings)),
      caseOf('recommend from a loaded model, 62,000 generated items', 'recommend'),
    ];
  },
};
