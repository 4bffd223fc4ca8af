import type { Session } from '@millrace/core';
import { type PrintOptions, printFrame } from '../output/print-frame.js';

const EXPLAIN = /^explain(\s+analyze)?\s/i;

/** Prints a query's rows, or after EXPLAIN its plan. */
export function runStatement(session: Session, statement: string, options: PrintOptions): Promise<void> {
  const [prefix, analyze] = EXPLAIN.exec(statement) ?? [];
  if (prefix === undefined) return printFrame(session.sql(statement), options);
  return session.sql(statement.slice(prefix.length)).explain({ analyze: Boolean(analyze), signal: options.signal });
}
