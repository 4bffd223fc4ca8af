import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { progressLine } from '../../dist/runtime/progress-line.js';

const ERASE = '\r\x1b[2K';

beforeEach(() => void vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => void vi.useRealTimers());

function terminal(columns = 80) {
  const written = [];
  const listen = progressLine({ columns, write: (text) => written.push(text) });
  const after = (ms, done, stageName = 'scan') => {
    vi.advanceTimersByTime(ms);
    listen({ kind: 'progress', job: 1, jobName: 'count', stageName, done, tasks: 4 });
  };
  return { written, listen, after };
}

test('a quick job draws nothing', () => {
  const { written, listen, after } = terminal();
  after(0, 1);
  after(100, 4);
  listen({ kind: 'yield', job: 1 });
  expect(written).toEqual([]);
});

test.each(['yield', 'warning'])('a slow job draws a bar, not too often, and a %s clears it', (kind) => {
  const { written, listen, after } = terminal();
  after(0, 1);
  after(1500, 2);
  after(1, 3);
  listen({ kind, job: 1 });
  expect(written).toEqual([`${ERASE}${'█'.repeat(10)}${'░'.repeat(10)} 2/4  1.5 s  count: scan`, ERASE]);
});

test('the line fits the terminal, and a name cannot control it', () => {
  const { written, after } = terminal(50);
  after(0, 1);
  after(1000, 2, `a\n\x1b[2J${'b'.repeat(100)}`);
  const line = written[0].slice(ERASE.length);
  expect(line).toHaveLength(49);
  expect(line).not.toMatch(/\p{Cc}/u);
});
