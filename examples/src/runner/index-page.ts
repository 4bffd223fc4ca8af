import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Report } from '@millrace/report';
import { JOBS } from '../jobs/index.js';
import { formatFigure, type Results, WHOLE_JOB } from './figure.js';
import { REPORT_FILE, RESULTS_FILE } from './run-in-process.js';

/** Links every report in `out`, those of earlier runs too, and gives the page's path. */
export async function writeIndexPage(out: string): Promise<string> {
  const page = new Report('MovieLens studies', { subtitle: 'Published Spark studies, done again with Millrace' });
  const written = JOBS.filter(({ name }) => existsSync(join(out, name, REPORT_FILE)));
  page.links(
    written.map(({ name, title, source }) => ({
      label: `${name}: ${title}`,
      href: `${name}/${REPORT_FILE}`,
      note: `${source}. ${describeRun(join(out, name, RESULTS_FILE))}`,
    })),
  );
  const others = JOBS.filter((job) => !written.includes(job)).map(({ name }) => name);
  if (others.length > 0) page.text(`There is no report yet for: ${others.join(', ')}.`);
  const path = join(out, 'index.html');
  await page.save(path);
  return path;
}

function describeRun(file: string): string {
  try {
    const { generated, figures }: Results = JSON.parse(readFileSync(file, 'utf8'));
    const [{ measured, note }] = figures.filter(({ name }) => name === WHOLE_JOB);
    return `Took ${formatFigure('time', measured)}${generated ? ' on generated data' : ''}. ${note}`;
  } catch {
    return 'This job did not finish.';
  }
}
