// One line on stderr, drawn only on a terminal.

/** Quick work draws nothing. */
const QUIET_MS = 250;
const REDRAW_MS = 80;
const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[2K';

export type ReportProgress = (done: number, total: number) => void;

let drawnAt: number | undefined;

export function canDrawProgress(): boolean {
  return process.stderr.isTTY && process.env.TERM !== 'dumb';
}

/** Shows the progress of work that counts its own steps, such as the iterations of a fit. */
export async function withProgress<T>(label: string, work: (report: ReportProgress) => Promise<T>): Promise<T> {
  const start = performance.now();
  try {
    return await work((done, total) => draw(label, done, total, performance.now() - start));
  } finally {
    clearProgress();
  }
}

export function clearProgress(): void {
  if (drawnAt !== undefined) eraseLine();
  drawnAt = undefined;
}

/** Also removes what the session has drawn of a running job. */
export function eraseLine(): void {
  if (canDrawProgress()) process.stderr.write(ERASE_LINE);
}

export function progressText(label: string, done: number, total: number, elapsedMs: number): string {
  const bar = '█'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
  const left = done > 0 && done < total ? `  ${duration((elapsedMs * (total - done)) / done)} left` : '';
  return `${bar} ${done}/${total}${left}  ${label}`.replace(/\p{Cc}/gu, ' ');
}

function draw(label: string, done: number, total: number, elapsedMs: number): void {
  const now = performance.now();
  if (!canDrawProgress() || elapsedMs < QUIET_MS || now - (drawnAt ?? -Infinity) < REDRAW_MS) return;
  drawnAt = now;
  const width = (process.stderr.columns || 80) - 1;
  process.stderr.write(ERASE_LINE + progressText(label, done, total, elapsedMs).slice(0, width));
}

function duration(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
