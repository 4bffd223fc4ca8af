import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createSession, MillraceError } from '@millrace/core';
import { afterAll, expect } from 'vitest';

/** A session that stops when the test file ends. */
export function openSession(options = {}) {
  const session = createSession({ workers: 2, progress: false, ...options });
  afterAll(() => session.stop());
  return session;
}

/** A folder that is removed when the test file ends. */
export function openFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-ml-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Uniform in [0, 1). */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}

/** Half-star ratings of planted tastes plus noise, in no order. Ids have gaps, and low items are the popular ones. */
export function generateRatings({ users = 60, items = 40, count = 900, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const rows = new Map();
  while (rows.size < count) {
    const [user, item] = [Math.floor(random() * users), Math.floor(random() ** 2 * items)];
    const taste = 3 + Math.sin(user) * Math.cos(item) * 1.5 + Math.sin(3 * item) / 2 + random() - 0.5;
    const rating = Math.min(5, Math.max(0.5, Math.round(2 * taste) / 2));
    rows.set(user * items + item, { user: 3 * user - 20, item: 7 * item + 1, rating });
  }
  return [...rows.values()];
}

export function ratingsFrame(session, rows, types = {}) {
  return session.createDataFrame(rows, { user: 'int', item: 'int', rating: 'double', ...types });
}

/** A side's vectors by id, each ending in its bias if it has one. */
export async function vectorsOf(factors) {
  const rows = await factors.collect();
  return new Map(rows.map(({ id, features, bias }) => [id, bias === undefined ? features : [...features, bias]]));
}

export function largestGap(actual, expected) {
  expect(actual.length).toBe(expected.length);
  return Array.from(actual).reduce((gap, value, at) => Math.max(gap, Math.abs(value - expected[at])), 0);
}

/** `act` may throw or reject. */
export async function expectError(act, code, message) {
  const error = await (async () => act())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(MillraceError);
  expect({ code: error.code, message: error.message }).toEqual({ code, message: expect.stringMatching(message) });
}
