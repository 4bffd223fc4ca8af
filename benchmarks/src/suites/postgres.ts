import { FULL_RATINGS, ratingsTables } from '../data/ratings.js';
import type { TransferInput } from '../engines/postgres-transfer.js';
import { psqlProgram } from '../harness/peers.js';
import { nodeCommand } from '../harness/serve.js';
import type { Case, Suite } from '../harness/suite.js';

const MILLRACE = nodeCommand(new URL('../engines/millrace-postgres.js', import.meta.url));
const PSQL = nodeCommand(new URL('../engines/psql.js', import.meta.url));

export const postgres: Suite = {
  name: 'postgres',
  isExtra: true,
  fullRows: FULL_RATINGS,
  cases(settings) {
    const { ratings } = ratingsTables(settings);
    const caseOf = (name: string, direction: TransferInput['direction']): Case => {
      const input: TransferInput = { direction, source: ratings, workers: settings.workers };
      return {
        name,
        entrants: [
          { engine: 'Millrace', command: MILLRACE, input },
          { engine: 'psql', command: PSQL, input: { ...input, psql: psqlProgram() } },
        ],
        tables: [ratings],
      };
    };
    return [caseOf('CSV into PostgreSQL', 'in'), caseOf('PostgreSQL out to CSV', 'out')];
  },
};
