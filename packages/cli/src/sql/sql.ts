import { existsSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { formatByName } from '../files/detect-format.js';
import { readFile } from '../files/read-file.js';
import { withJobView } from '../job-view.js';
import type { JobViewFlags, ReadFlags, SessionFlags, SqlFlags } from '../options.js';
import { openSession } from '../session.js';
import { UsageError } from '../usage.js';
import { Prompt } from './prompt.js';
import { runStatement } from './run-statement.js';
import { statementsOf } from './statements.js';
import { viewsOf } from './views.js';

/** `millrace sql`. `first` is the query, or else the first of the files. */
export async function sql(
  [first, ...others]: readonly string[],
  flags: SqlFlags & SessionFlags & JobViewFlags & ReadFlags,
): Promise<void> {
  const query = first !== undefined && isQuery(first) ? first : undefined;
  const misplaced = others.find(isQuery);
  if (query === undefined && misplaced !== undefined)
    throw new UsageError(`The query goes first, and in quotes: millrace sql 'select …' FILE…`);
  if (/^(select|with)$/i.test(first ?? '') && !existsSync(first ?? ''))
    throw new UsageError(`Put the query in quotes: millrace sql 'select …' FILE…`);
  const views = viewsOf(first === undefined || query !== undefined ? others : [first, ...others]);
  const session = await openSession(flags);
  await withJobView(session, flags, async () => {
    for (const { name, path } of views) (await readFile(session, path, flags)).createOrReplaceTempView(name);

    if (query === undefined && process.stdin.isTTY) return new Prompt(session, flags).run();
    const statements = statementsOf(query ?? (await text(process.stdin)));
    if (query !== undefined && statements.length === 0) throw new UsageError('The query is empty.');
    for (const statement of statements) await runStatement(session, statement, flags);
  });
}

function isQuery(argument: string): boolean {
  if (existsSync(argument) || /^\w+=/.test(argument)) return false;
  return /^\s*(select|with)\s/i.test(argument) || (/[\s(]|^$/.test(argument) && formatByName(argument) === undefined);
}
