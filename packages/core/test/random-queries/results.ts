import type { Relation } from './context.js';
import type { Type } from './types.js';

export type Rows = readonly (readonly unknown[])[];

/** Zero's sign is dropped: either may stand for a group, or be its minimum. */
function show(value: unknown, type: Type): string {
  if (value === null) return 'null';
  if (type === 'binary') return `x${Buffer.from(value as Uint8Array).toString('hex')}`;
  if (type === 'date' && value instanceof Date) return JSON.stringify(value.toISOString().slice(0, 10));
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : JSON.stringify(value);
}

function isClose(a: unknown, b: unknown): boolean {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return Object.is(a, b);
  return Math.abs(Number(a) - Number(b)) <= 1e-6 + 1e-9 * Math.abs(Number(a));
}

/** How two results of a query differ, if they do. */
export function difference(
  { columns, sortedBy = [], rounded = [] }: Relation,
  actual: Rows,
  expected: Rows,
): string | undefined {
  const showRow = (row: readonly unknown[], indexes: readonly number[] = [...columns.keys()]) =>
    `[${indexes.map((index) => show(row[index], columns[index].type)).join(', ')}]`;
  const exact = [...columns.keys()].filter((index) => !rounded.includes(index));

  const unmatched = new Map<string, (readonly unknown[])[]>();
  for (const row of expected) {
    const key = showRow(row, exact);
    if (!unmatched.get(key)?.push(row)) unmatched.set(key, [row]);
  }
  const extra = actual.filter((row) => {
    const candidates = unmatched.get(showRow(row, exact)) ?? [];
    const match = candidates.findLastIndex((other) => rounded.every((index) => isClose(row[index], other[index])));
    if (match >= 0) candidates.splice(match, 1);
    return match < 0;
  });
  const missing = [...unmatched.values()].flat();
  const sample = (rows: Rows) => [rows.length, ...rows.slice(0, 4).map((row) => showRow(row))].join(' ');
  if (extra.length > 0 || missing.length > 0) return `extra rows: ${sample(extra)}; missing rows: ${sample(missing)}`;

  const at = actual.findIndex((row, index) => showRow(row, sortedBy) !== showRow(expected[index], sortedBy));
  return at < 0 ? undefined : `row ${at} is out of order: ${showRow(actual[at])} for ${showRow(expected[at])}`;
}
