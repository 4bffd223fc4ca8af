import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createSession } from '@millrace/core';
import { chooseByName, exitStatus, parser, textOption, userPath, wrongUsage } from './command-line.js';
import { findDataSet, generateSample } from './data-set.js';
import { recommender } from './jobs/recommender.js';

const JOBS = [recommender];
const DEFAULT_OUT = fileURLToPath(new URL('../../out', import.meta.url));

async function start(args: readonly string[]): Promise<boolean> {
  const names = JOBS.map(({ name }) => name).join(', ');
  const options = parser(args, `npm start -- [JOB…] [options]\n\nJobs: ${names}. The default is all of them.`)
    .options({
      data: textOption(
        'data',
        "A folder with a data set's files, or with folders of them [default: a generated sample]",
      ),
      out: textOption('out', 'Where results are written [default: out]'),
    })
    .parseSync();
  const jobs = chooseByName('job', options._, JOBS);
  const given = options.data === undefined ? undefined : findDataSet(userPath(options.data));
  const out = userPath(options.out ?? DEFAULT_OUT);
  for (const { name } of jobs) makeFolder(join(out, name));

  const data = given ?? generateSample(join(out, 'generated-sample'));
  console.log(given ? `Reading ${data.ratings}` : 'Running on a generated sample. For real ratings, add --data DIR.');

  const session = createSession();
  for (const job of jobs) {
    const figures = await job.run(session, data);
    const file = join(out, job.name, 'results.json');
    writeFileSync(file, `${JSON.stringify({ job: job.name, generated: data.generated, figures }, null, 2)}\n`);
    console.log(`Wrote ${file}`);
  }
  return true;
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw wrongUsage(`Cannot make the folder ${path} (${(error as NodeJS.ErrnoException).code}). Pass another --out.`);
  }
}

process.exitCode = await exitStatus(() => start(process.argv.slice(2)));
