import { afterEach, expect, test, vi } from 'vitest';
import { Collector } from '../../dist/runtime/collector.js';

afterEach(() => vi.useRealTimers());

test('workers keep their pools over a pause, and empty them once within a minute of rest', async () => {
  vi.useFakeTimers();
  const sweep = vi.fn(async () => {});
  const collector = new Collector(2 ** 30, sweep);
  collector.wake();
  collector.noteTask(0);
  collector.rest();
  await vi.advanceTimersByTimeAsync(30_000);
  expect(sweep.mock.calls).toEqual([]);
  await vi.advanceTimersByTimeAsync(30_000);
  expect(sweep.mock.calls).toEqual([[true]]);
  await vi.advanceTimersByTimeAsync(60_000);
  expect([sweep.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});
