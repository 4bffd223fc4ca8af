// The process of one job: opens its data, runs it, and writes its report and results.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createSession, MillraceError } from '@millrace/core';
import { Report } from '@millrace/report';
import { chooseByName } from '../command-line.js';
import { type DataSet, openDataSet } from '../data/data-set.js';
import type { Job } from '../job.js';
import { JOBS } from '../jobs/index.js';
import { type Figure, formatFigure, type Results, WHOLE_JOB } from './figure.js';
import { type Order, REPORT_FILE, RESULTS_FILE } from './run-in-process.js';
import { Study } from './study.js';

async function runJob(job: Job, order: Order, report: Report): Promise<Results> {
  // Each action that reads a damaged file warns of it again.
  const warnings = new Set<string>();
  const options = { onWarning: (message: string) => warnings.add(message) };
  const session =
    order.master === undefined
      ? createSession(options)
      : await (await import('@millrace/spark')).connect(order.master, options);
  const page = order.ui ? await (await import('@millrace/ui')).startUi(session) : undefined;
  if (page) console.log(`  Watch it at ${page.url}`);
  try {
    const data = await openDataSet(session, order.folder, job.reads);
    console.log(`  ${data.title}: ${data.files.ratings}`);
    introduce(data, order, report);
    const study = new Study(session, data, report, order);
    await job.run(study);

    const peak = `${Math.round(process.resourceUsage().maxRSS / 1024).toLocaleString('en')} MB`;
    report.heading('This run');
    study.record({ name: WHOLE_JOB, kind: 'time', measured: process.uptime(), note: `Peak memory ${peak}.` });
    return { job: job.name, generated: data.generated, figures: study.figures };
  } finally {
    for (const warning of warnings) {
      console.error(`  Warning: ${warning}`);
      report.note(warning, { title: 'Warning' });
    }
    await page?.close();
    await session.stop();
  }
}

function introduce({ generated, edition, title, files }: DataSet, { quick, master }: Order, report: Report): void {
  if (generated) {
    report.note('No movie, user or rating here is real, so no published figure is shown.', { title: 'Generated data' });
  } else {
    const credit = edition
      ? ' The ratings are those of MovieLens, by GroupLens Research (Harper and Konstan 2015).'
      : '';
    const text = `Read from ${basename(files.ratings)}. A published figure is shown only if the study used these very ratings.`;
    report.note(text + credit, { title });
  }
  if (master !== undefined) report.note('The peak memory is that of the client alone.', { title: 'Run on Spark' });
  if (quick) report.note('Searches tried only a few points of their grids.', { title: 'Run with --quick' });
}

/** The scores, whatever has a published value, and the cost. */
function printSummary(figures: readonly Figure[]): void {
  const shown = figures.filter(
    ({ name, kind, published }) => kind === 'score' || published !== undefined || name === WHOLE_JOB,
  );
  const width = Math.max(...shown.map(({ name }) => name.length));
  console.log();
  for (const { name, kind, measured, published, note } of shown) {
    const beside =
      name === WHOLE_JOB ? note : published === undefined ? '' : `published ${formatFigure(kind, published)}`;
    console.log(`  ${name.padEnd(width)}  ${formatFigure(kind, measured).padStart(10)}  ${beside}`.trimEnd());
  }
}

const [order] = (await once(process, 'message')) as [Order];
// The job ends with the command that started it, but the channel to that command must not keep the job alive.
process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
process.channel?.unref();
const [job] = chooseByName('job', [order.job], JOBS);
const subtitle = order.folder.generated ? `${job.source}. This run is on generated data.` : job.source;
const report = new Report(job.title, { subtitle });
try {
  const results = await runJob(job, order, report);
  await report.save(join(order.out, REPORT_FILE));
  writeFileSync(join(order.out, RESULTS_FILE), `${JSON.stringify(results, null, 2)}\n`);
  printSummary(results.figures);
} catch (error) {
  const failure = error instanceof MillraceError ? error.message : String((error as Error).stack ?? error);
  process.exitCode = 1;
  await new Promise((sent) => process.send?.(failure, sent));
  await report.note(failure, { title: 'The job failed here' }).save(join(order.out, REPORT_FILE));
}
