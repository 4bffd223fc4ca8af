import { existsSync } from 'node:fs';
import { installedBinaries, program } from '@millrace/services/postgres';
import { FULL_RATINGS, ratingsTables } from '../data/ratings.js';
import { ensureTable } from '../data/table.js';
import type { TransferInput } from '../engines/postgres-transfer.js';
import { nodeCommand } from '../harness/serve.js';
import type { Case, Suite } from '../harness/suite.js';

const MILLRACE = nodeCommand(new URL('../engines/millrace-postgres.js', import.meta.url));
const PSQL = nodeCommand(new URL('../engines/psql.js', import.meta.url));

export const postgres: Suite = {
  name: 'postgres',
  fullRows: FULL_RATINGS,
  cases(settings) {
    const { ratings } = ratingsTables(settings);
    const binaries = installedBinaries();
    const psql = binaries && program(binaries, 'psql');
    const caseOf = (name: string, direction: TransferInput['direction']): Case => {
      const input: TransferInput = { direction, source: ratings, workers: settings.workers };
      const peers = psql && existsSync(psql) ? [{ engine: 'psql', command: PSQL, input: { ...input, psql } }] : [];
      return {
        name,
        entrants: [{ engine: 'Millrace', command: MILLRACE, input }, ...peers],
        prepare: () => ensureTable(ratings),
      };
    };
    return [caseOf('CSV into PostgreSQL', 'in'), caseOf('PostgreSQL out to CSV', 'out')];
  },
};
