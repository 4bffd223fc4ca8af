import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { progressLine } from '../../dist/runtime/progress-line.js';

const ERASE = '\r\x1b[2K';

beforeEach(() => void vi.useFakeTimers({ toFake: ['performance', 'setInterval', 'clearInterval'] }));
afterEach(() => void vi.useRealTimers());

/** A stage of four tasks, which starts at once. */
function terminal(columns = 80) {
  const written = [];
  const listen = progressLine({ columns, write: (text) => written.push(text) });
  const startedAt = performance.now();
  const after = (ms, done, others = {}) => {
    vi.advanceTimersByTime(ms);
    const tasks = { noun: 'tasks', done, total: 4, startedAt, advancedAt: performance.now() };
    listen({ kind: 'progress', job: 1, jobName: 'count', stageName: 'scan', tasks, isBusy: done < 4, ...others });
  };
  after(0, 0);
  return { written, listen, after, shown: () => written.at(-1).slice(ERASE.length) };
}

test('a quick job draws nothing', () => {
  const { written, listen, after } = terminal();
  after(100, 4);
  listen({ kind: 'yield', job: 1 });
  vi.advanceTimersByTime(1000);
  expect(written).toEqual([]);
});

test.each(['yield', 'warning'])('a slow job draws a bar, not too often, and a %s clears it', (kind) => {
  const { written, listen, after } = terminal();
  after(1600, 2);
  after(1, 3);
  listen({ kind, job: 1 });
  const line = `${'█'.repeat(10)}${'░'.repeat(10)} 2/4 tasks  1 s, 2 s left  count: scan`;
  expect(written.slice(-2)).toEqual([ERASE + line, ERASE]);
});

test('the clock moves while tasks run, and the time left is at the pace so far', () => {
  const { after, shown } = terminal();
  vi.advanceTimersByTime(2000);
  expect(shown()).toContain(' 0/4 tasks  2 s  count');
  after(23_000, 1);
  vi.advanceTimersByTime(5000);
  expect(shown()).toContain(' 1/4 tasks  30 s, 1 min 10 s left  count');
  vi.advanceTimersByTime(75_000);
  expect(shown()).toContain(' 1/4 tasks  1 min 45 s  count');
});

test('a stage that waits for its consumer is not drawn again', () => {
  const { written, after } = terminal();
  after(1100, 2, { isBusy: false });
  const { length } = written;
  vi.advanceTimersByTime(5000);
  expect(written).toHaveLength(length);
});

test('the outermost steps are counted in place of tasks, until they end', () => {
  const { listen, after, shown } = terminal();
  const startedAt = performance.now();
  const fits = { noun: 'fits', done: 2, total: 10, startedAt, advancedAt: startedAt + 1000 };
  const iterations = { ...fits, noun: 'iterations' };
  for (const steps of [fits, iterations]) listen({ kind: 'step', steps });
  after(1100, 1);
  expect(shown()).toContain(' 2/10 fits  1 s, 4 s left  count: scan');
  for (const steps of [iterations, fits]) listen({ kind: 'stepsEnd', steps });
  after(100, 2);
  expect(shown()).toContain(' 2/4 tasks ');
});

test('the line fits the terminal, and a name cannot control it', () => {
  const { after, shown } = terminal(70);
  after(1100, 2, { stageName: `a\n\x1b[2J${'b'.repeat(100)}` });
  expect(shown()).toHaveLength(69);
  expect(shown()).not.toMatch(/\p{Cc}/u);
});
