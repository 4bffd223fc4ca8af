import { existsSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { makeFolder, wrongUsage } from '@millrace/examples/command-line';
import type { Table } from './table.js';

/** Refuses, before any work, data that is still to be generated and would not fit. */
export function checkRoomFor(tables: readonly Table[], folder: string): void {
  const missing = new Map<string, number>();
  for (const wanted of tables) {
    for (let table: Table | undefined = wanted; table && !existsSync(table.path); table = table.source) {
      missing.set(table.path, table.bytes);
    }
  }
  if (missing.size === 0) return;
  const needed = [...missing.values()].reduce((sum, bytes) => sum + bytes);
  const free = freeBytes(folder);
  if (needed > free) {
    const [needs, has] = [needed, free].map((bytes) =>
      (bytes / 2 ** 30).toLocaleString('en', { maximumFractionDigits: 1 }),
    );
    throw wrongUsage(
      `The data needs about ${needs} GB, and ${folder} has ${has} GB free. Pass fewer --rows, or another --data.`,
    );
  }
  makeFolder(folder, '--data');
}

function freeBytes(folder: string): number {
  if (!existsSync(folder)) return freeBytes(dirname(folder));
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}
