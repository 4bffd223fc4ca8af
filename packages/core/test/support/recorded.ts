import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { MillraceError } from '../../dist/index.js';

const read = (name) => readFileSync(new URL(`../conformance/${name}`, import.meta.url), 'utf8');

/** Queries with the answers that Spark gave. */
export function recordedCases(file) {
  return read(file)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Makes the views that the recorded queries read. */
export function withRecordedViews(session, partitions = 1) {
  for (const [name, { schema, rows }] of Object.entries(JSON.parse(read('tables.json')))) {
    const frame = session.createDataFrame(rows, schema);
    (partitions > 1 ? frame.repartition(partitions) : frame).createOrReplaceTempView(name);
  }
  return session;
}

export async function expectRecordedAnswer(session, { sql, params, ordered, schema, rows, error }) {
  if (error !== undefined) {
    const thrown = await (async () => session.sql(sql, params).collect())().catch((reason) => reason);
    expect(thrown).toBeInstanceOf(MillraceError);
    expect(thrown.code, thrown.message).toBe(error.split('.')[0]);
    return;
  }
  const frame = session.sql(sql, params);
  expect(frame.schema).toEqual(schema);
  // An object puts the keys that are numbers first, so only the other names can be compared in order.
  const isWord = (name) => !/^\d+$/.test(name);
  expect(frame.columns.filter(isWord)).toEqual(Object.keys(schema).filter(isWord));
  const actual = (await frame.collect()).map((row) => frame.columns.map((name) => asRecorded(row[name])));
  const arrange = (all) => (ordered ? all : all.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1)));
  const isApproximate = frame.columns.map((name) => /float|double/.test(schema[name]));
  const approximately = (row) => row.map((value, at) => (isApproximate[at] ? within(value) : value));
  expect(arrange(actual)).toEqual(arrange(rows).map(approximately));
}

function mapLeaves(value, change) {
  if (Array.isArray(value)) return value.map((element) => mapLeaves(element, change));
  if (value?.constructor !== Object) return change(value);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, mapLeaves(field, change)]));
}

function asRecorded(value) {
  return mapLeaves(value, (leaf) => {
    if (leaf instanceof Date) return leaf.toISOString();
    return typeof leaf === 'number' && !Number.isFinite(leaf) ? String(leaf) : leaf;
  });
}

function sortKey(row) {
  return JSON.stringify(mapLeaves(row, (leaf) => (typeof leaf === 'number' ? Number(leaf.toPrecision(6)) : leaf)));
}

/** Matches numbers to one part in a million. */
function within(value) {
  const near = (number) =>
    expect.toSatisfy(
      (actual) => typeof actual === 'number' && Math.abs(actual - number) <= 1e-6 * Math.abs(number),
      `${number}`,
    );
  return mapLeaves(value, (leaf) => (typeof leaf === 'number' ? near(leaf) : leaf));
}
