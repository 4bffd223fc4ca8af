import { execFileSync } from 'node:child_process';
import { serve } from '../harness/serve.js';
import { quote } from './duckdb-connection.js';
import { type TransferInput, transferTrial } from './postgres-transfer.js';

const TYPES = { int: 'integer', long: 'bigint', double: 'double precision', string: 'text' };
/** The parent of psql's shell is psql. */
const PRINT_PEAK = process.platform === 'linux' ? ['\\! grep VmHWM /proc/$PPID/status'] : [];

await serve(async ({ psql, ...input }: TransferInput & { psql: string }) => {
  const { name, path: source, columns } = input.source;
  let peakBytes = Number.NaN;
  const transact = async (url: string, ...commands: string[]): Promise<void> => {
    const flags = [...commands, ...PRINT_PEAK].flatMap((command) => ['-c', command]);
    const printed = execFileSync(psql, ['-X', '-1', '-v', 'ON_ERROR_STOP=1', ...flags, url], { encoding: 'utf8' });
    peakBytes = Number(/VmHWM:\s*(\d+)/.exec(printed)?.[1]) * 1024;
  };
  const definitions = Object.entries(columns).map(([column, type]) => `"${column}" ${TYPES[type]}`);
  const trial = await transferTrial(input, {
    version: /\d\S*/.exec(execFileSync(psql, ['--version'], { encoding: 'utf8' }))?.[0] ?? 'unknown',
    load: (url) =>
      transact(
        url,
        'set client_min_messages = warning',
        `drop table if exists ${name}`,
        `create table ${name} (${definitions.join(', ')})`,
        `\\copy ${name} from ${quote(source)} csv header`,
      ),
    unload: (url, path) => transact(url, `\\copy ${name} to ${quote(path)} csv header`),
  });
  return {
    ...trial,
    async answer(result) {
      // It stands in for the peak of this process, which only waits.
      const peak = Number.isNaN(peakBytes) ? {} : { peakBytes };
      return { ...(await trial.answer(result)), ...peak };
    },
  };
});
