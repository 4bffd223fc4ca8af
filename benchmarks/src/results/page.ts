import { Report } from '@millrace/report';
import { isPeer } from '../harness/peers.js';
import { resourcesTable, type TextTable, targetsTable, timesTable } from './columns.js';
import { describeRun, describeSize } from './format.js';
import { agreedTimingOf, enginesOf, problemsOf, type Results, ratioTo, type SuiteResult, titleOf } from './results.js';

/** The results as one page: the targets, each suite's chart and tables, and how they were measured. */
export async function drawPage(results: Results): Promise<Report> {
  const { cpu, cores } = results.hardware;
  const subtitle = `Generated data on ${cores} cores of ${cpu}, ${results.date.slice(0, 10)}`;
  const report = new Report('Millrace beside its peers', { subtitle });
  const problems = results.suites.flatMap((suite) =>
    suite.cases.flatMap(problemsOf).map((problem) => `${titleOf(suite)}, ${problem}`),
  );
  for (const problem of problems) report.note(problem, { title: 'Failed' });

  report.heading('Targets');
  await addTable(report, targetsTable(results), {
    caption: 'A target is judged only at full size, with all its queries and peers. Short of that it is "measured".',
  });
  for (const suite of results.suites) {
    report.heading(describeSize(suite));
    await (suite.cases.some(({ curve }) => curve) ? addCurves(report, suite) : addRatios(report, suite));
    await addTable(report, timesTable(suite, results), {
      title: 'Times',
      caption: "÷ divides Millrace's time by the other's, so under 1 is a win.",
    });
    await addTable(report, resourcesTable(suite), {
      title: 'Memory and tasks',
      caption: "Serial is the share of Millrace's time in which no stage of several tasks was at work.",
    });
  }
  report.heading('Method');
  for (const line of describeRun(results)) report.text(line);
  return report;
}

async function addRatios(report: Report, suite: SuiteResult): Promise<void> {
  const peers = enginesOf(suite).filter(isPeer);
  // Spark's times are of another order, and would flatten the rest.
  const isSpark = (peer: string) => peer.startsWith('Spark');
  for (const some of [peers.filter((peer) => !isSpark(peer)), peers.filter(isSpark)]) {
    const bars = suite.cases
      .flatMap((result) => some.map((peer) => ({ work: result.name, peer, gain: 1 / ratioTo(result, [peer]) })))
      .filter(({ gain }) => !Number.isNaN(gain));
    if (bars.length === 0) continue;
    await report.bar(bars, {
      title: `Millrace's speed, where that of ${some.join(' or ')} is 1`,
      category: 'work',
      series: 'peer',
      value: { column: 'gain', label: 'Over 1 is a win', format: times },
    });
  }
}

async function addCurves(report: Report, { cases }: SuiteResult): Promise<void> {
  const points = cases.flatMap((result) => {
    const { curve } = result;
    const alone = cases.find((other) => other.curve?.name === curve?.name && other.curve?.workers === 1);
    const [own, base] = [result, alone].map((one) => agreedTimingOf(one, 'Millrace'));
    return curve && own && base ? { work: curve.name, workers: curve.workers, gain: base.seconds / own.seconds } : [];
  });
  const counts = [...new Set(points.map(({ workers }) => workers))];
  if (counts.length < 2) return;
  await report.line([...points, ...counts.map((workers) => ({ work: 'perfect scaling', workers, gain: workers }))], {
    title: 'Millrace from one worker to all cores',
    x: { column: 'workers', label: 'Workers' },
    y: { column: 'gain', label: 'Speed, where one worker is 1', format: times },
    series: 'work',
  });
}

async function addTable(
  report: Report,
  { head, rows }: TextTable,
  words: { title?: string; caption: string },
): Promise<void> {
  const labels = head.map((title) => title.replaceAll('\n', ' ') || 'work');
  const records = rows.map((row) =>
    Object.fromEntries(row.map((cell, at) => [labels[at], cell.replaceAll('\n', '; ')])),
  );
  await report.table(records, { ...words, maxRows: rows.length });
}

function times(gain: number): string {
  return `${Number(gain.toPrecision(3))}x`;
}
