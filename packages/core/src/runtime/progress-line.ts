import type { JobEvent, JobListener, StepCount } from './events.js';

type Progress = Extract<JobEvent, { kind: 'progress' }>;

/** A quick job draws nothing. */
const QUIET_MS = 250;
const REDRAW_MS = 80;
/** While long tasks run, the clock still moves. */
const TICK_MS = 250;
const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[2K';

/** Keeps one line up to date while jobs run, and clears it before anything else may be printed. */
export function progressLine(stream: Pick<NodeJS.WriteStream, 'write' | 'columns'>): JobListener {
  const starts = new Map<number, number>();
  /** The first is the outermost, such as a search around its fits, and is the one shown. */
  const counts = new Set<StepCount>();
  let latest: Progress;
  let drawnAt: number | undefined;
  let ticker: NodeJS.Timeout | undefined;

  const draw = (): void => {
    const now = performance.now();
    const [steps] = counts;
    const ms = now - (steps?.startedAt ?? starts.get(latest.job) ?? now);
    if (ms < QUIET_MS || now - (drawnAt ?? -Infinity) < REDRAW_MS) return;
    drawnAt = now;
    const line = `${describeCount(steps ?? latest.tasks, ms, now)}  ${latest.jobName}: ${latest.stageName}`;
    stream.write(ERASE_LINE + line.replace(/\p{Cc}/gu, ' ').slice(0, (stream.columns || 80) - 1));
  };
  const stopTicking = (): void => {
    clearInterval(ticker);
    ticker = undefined;
  };

  return (event) => {
    if (event.kind === 'progress') {
      latest = event;
      if (!starts.has(event.job)) starts.set(event.job, performance.now());
      // A stage whose consumer is away, as in a pager, must leave the terminal alone.
      if (!event.isBusy) stopTicking();
      else if (event.tasks.done === 0) ticker ??= setInterval(draw, TICK_MS).unref();
      return draw();
    }
    if (event.kind === 'step') counts.add(event.steps);
    if (event.kind === 'stepsEnd') counts.delete(event.steps);
    if (event.kind === 'yield') {
      starts.delete(event.job);
      stopTicking();
    }
    if (drawnAt !== undefined) stream.write(ERASE_LINE);
    drawnAt = undefined;
  };
}

function describeCount({ noun, done, total, startedAt, advancedAt }: StepCount, ms: number, now: number): string {
  const bar = '█'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
  const leftMs = done === 0 ? 0 : startedAt + ((advancedAt - startedAt) * total) / done - now;
  const left = leftMs > 0 ? `, ${duration(Math.ceil(leftMs / 1000))} left` : '';
  return `${bar} ${done}/${total} ${noun}  ${duration(Math.floor(ms / 1000))}${left}`;
}

function duration(seconds: number): string {
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
