import { inspect } from 'node:util';
import type { Checker, Fault } from './checker.js';
import { Choices, simplerTapes, type Tape } from './choices.js';
import { randomQuery } from './queries.js';
import { written } from './sql-text.js';
import { COLUMNS, type Table } from './tables.js';

const MAX_ATTEMPTS = 1500;

/** Makes a failing case as small as will still fail in the same way, and describes it. */
export async function shrink(
  checker: Checker,
  originalTables: readonly Table[],
  originalTape: Tape,
  originalFault: Fault,
): Promise<string> {
  let [tables, tape, fault] = [originalTables, originalTape, originalFault];
  let attempts = 0;

  // The query is always drawn for the original tables, since their sizes steer it.
  function replay(from: Tape) {
    const choices = Choices.replaying(from);
    const query = randomQuery(choices, originalTables);
    return { query, text: written(query.text, 'spark'), tape: choices.tape };
  }
  let current = replay(tape);

  async function stillFails(smallerTables: readonly Table[], smaller: typeof current): Promise<boolean> {
    if (attempts++ >= MAX_ATTEMPTS) return false;
    const verdict = await checker.check(smallerTables, smaller.query, [fault.session]);
    if (verdict.fault?.kind !== fault.kind) return false;
    [tables, current, tape, fault] = [smallerTables, smaller, smaller.tape, verdict.fault];
    return true;
  }

  const tried = new Set<string>();
  async function shrinkQuery(): Promise<boolean> {
    for (const simpler of simplerTapes(tape)) {
      const candidate = replay(simpler);
      if (candidate.text.length >= current.text.length || tried.has(candidate.text)) continue;
      tried.add(candidate.text);
      if (await stillFails(tables, candidate)) return true;
    }
    return false;
  }
  while (attempts < MAX_ATTEMPTS && (await shrinkQuery()));

  attempts = 0;
  for (const [index, { name }] of tables.entries()) {
    for (let size = tables[index].rows.length; size >= 1; size >>= 1) {
      for (let start = 0; start < tables[index].rows.length; ) {
        const rows = tables[index].rows.toSpliced(start, size);
        if (!(await stillFails(tables.with(index, { name, rows }), current))) start += size;
      }
    }
  }
  return [
    `${fault.kind} (${fault.session}): ${fault.detail}`,
    current.text,
    ...describeTables(tables, current.text),
  ].join('\n');
}

/** Only the columns that the query names. */
function describeTables(tables: readonly Table[], query: string): string[] {
  const used = [...COLUMNS.keys()].filter((index) => new RegExp(`\\b${COLUMNS[index].name}\\b`).test(query));
  const show = (row: readonly unknown[]) =>
    inspect(Object.fromEntries(used.map((index) => [COLUMNS[index].name, row[index]])), { breakLength: Infinity });
  return tables.filter(({ rows }) => rows.length > 0).map(({ name, rows }) => `${name}: ${rows.map(show).join(', ')}`);
}
