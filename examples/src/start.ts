// `npm start`: runs each job in a process of its own, and writes a page that links their reports.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chooseByName, exitStatus, makeFolder, parser, textOption, userPath, wrongUsage } from './command-line.js';
import { chooseFolder, type DataFolder, findDataFolders } from './data/find.js';
import { DOWNLOADS, download } from './download/download.js';
import { generateSample } from './generate/index.js';
import { JOBS } from './jobs/index.js';
import { writeIndexPage } from './runner/index-page.js';
import { runInProcess } from './runner/run-in-process.js';

const DEFAULT_OUT = fileURLToPath(new URL('../../out', import.meta.url));
const DEFAULT_DOWNLOADS = fileURLToPath(new URL('../../data', import.meta.url));

function parseOptions(args: readonly string[]) {
  const names = JOBS.map(({ name }) => name).join(', ');
  return parser(args, `npm start -- [JOB…] [options]\n\nJobs: ${names}. The default is all of them.`)
    .options({
      data: textOption(
        'data',
        "A folder with a data set's files, or with folders of them [default: a generated sample]",
      ),
      out: textOption('out', 'Where reports are written [default: out]'),
      quick: { type: 'boolean', describe: "Cut every search's grid to a few points [default: only on Spark]" },
      master: textOption('master', 'Run scalable on Spark, at an address such as sc://localhost:15002'),
      ui: { type: 'boolean', describe: "Serve a live page of each job's stages and workers while it runs" },
      postgres: textOption('postgres', 'The URL of a PostgreSQL database for scalable [default: a throwaway server]'),
      download: textOption(
        'download',
        `Fetch an edition into --data [default: data] and run on it: ${DOWNLOADS.join(', ')}`,
      ),
    })
    .parseSync();
}

async function start(args: readonly string[]): Promise<boolean> {
  const options = parseOptions(args);
  const jobs = chooseByName('job', options._, JOBS);
  const { ui = false, postgres } = options;
  if (options.master !== undefined && !/^sc:\/\//i.test(options.master))
    throw wrongUsage('--master must be the address of a Spark Connect server, such as sc://localhost:15002.');
  if (postgres !== undefined && !/^postgres(ql)?:\/\//.test(postgres)) {
    throw wrongUsage('--postgres must be a URL such as postgres://user:password@localhost:5432/movies.');
  }
  const out = userPath(options.out ?? DEFAULT_OUT);
  const given = await findGivenData(options);
  for (const { name } of jobs) makeFolder(join(out, name), '--out');
  const folders = given ?? makeSample(join(out, 'generated-sample'));

  const failed: string[] = [];
  for (const job of jobs) {
    console.log(`\n${job.name}: ${job.title}`);
    const folder = chooseFolder(folders, job);
    const master = job.runsOnSpark ? options.master : undefined;
    if (master !== options.master) console.log('  It uses recommenders that Spark lacks, so it runs on this machine.');
    const quick = options.quick ?? master !== undefined;
    const order = { job: job.name, folder, out: join(out, job.name), quick, ui, postgres, master };
    if (!(await runInProcess(order))) failed.push(job.name);
  }

  console.log(`\nThe reports are linked from ${await writeIndexPage(out)}`);
  if (failed.length > 0) console.error(`Failed: ${failed.join(', ')}`);
  return failed.length === 0;
}

async function findGivenData(options: { data?: string; download?: string }): Promise<DataFolder[] | undefined> {
  const root = options.data === undefined ? undefined : userPath(options.data);
  if (options.download !== undefined)
    return findDataFolders(await download(options.download, root ?? DEFAULT_DOWNLOADS));
  return root === undefined ? undefined : findDataFolders(root);
}

function makeSample(folder: string): DataFolder[] {
  console.log('Running on a generated sample. For real ratings, add --data DIR or --download ml-latest-small.');
  generateSample(folder);
  return findDataFolders(folder);
}

process.exitCode = await exitStatus(() => start(process.argv.slice(2)));
