// `npm run generate`: a folder of generated data, of any size, for `npm start -- --data`.
import { exitStatus, parser, textOption, userPath, wrongUsage } from './command-line.js';
import { generateAllFiles } from './generate/index.js';

const LEAST_ROWS = 1000;

async function generate(args: readonly string[]): Promise<boolean> {
  const options = parser(args, 'npm run generate -- DIR --rows N')
    .options({ rows: { ...textOption('rows', 'The number of ratings, such as 25e6'), demandOption: true } })
    .parseSync();
  if (options._.length !== 1) throw wrongUsage('Name one folder to write to: npm run generate -- DIR --rows N');
  const rows = Number(options.rows);
  if (!Number.isSafeInteger(rows) || rows < LEAST_ROWS) {
    throw wrongUsage(
      `--rows must be a whole number of at least ${LEAST_ROWS}, such as 25e6, but is "${options.rows}".`,
    );
  }
  const folder = userPath(String(options._[0]));
  generateAllFiles(folder, { rows });
  console.log(`Wrote ${rows.toLocaleString('en')} generated ratings, and the files that go with them, to ${folder}`);
  return true;
}

process.exitCode = await exitStatus(() => generate(process.argv.slice(2)));
