import type { JobEvent, JobListener } from './events.js';

/** A quick job draws nothing. */
const QUIET_MS = 250;
const REDRAW_MS = 80;
const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[2K';

/** Keeps one line up to date while jobs run, and clears it before anything else may be printed. */
export function progressLine(stream: Pick<NodeJS.WriteStream, 'write' | 'columns'>): JobListener {
  const starts = new Map<number, number>();
  let drawnAt: number | undefined;
  return (event) => {
    const now = performance.now();
    if (event.kind !== 'progress') {
      if (event.kind === 'yield') starts.delete(event.job);
      if (drawnAt !== undefined) stream.write(ERASE_LINE);
      drawnAt = undefined;
      return;
    }
    const start = starts.get(event.job) ?? now;
    starts.set(event.job, start);
    if (now - start < QUIET_MS || now - (drawnAt ?? -Infinity) < REDRAW_MS) return;
    drawnAt = now;
    stream.write(ERASE_LINE + describe(event, now - start).slice(0, (stream.columns || 80) - 1));
  };
}

function describe({ jobName, stageName, done, tasks }: Extract<JobEvent, { kind: 'progress' }>, ms: number): string {
  const bar = '█'.repeat(Math.round((BAR_WIDTH * done) / tasks)).padEnd(BAR_WIDTH, '░');
  return `${bar} ${done}/${tasks}  ${(ms / 1000).toFixed(1)} s  ${jobName}: ${stageName}`.replace(/\p{Cc}/gu, ' ');
}
