import { invalidArgument } from '../errors/arguments.js';
import { type Parameters, prepareSql } from '../sql/plan-sql.js';
import { pinnedViews } from './catalog.js';
import { type Operand, operandSyntax } from './column.js';
import { Frame, type SessionState } from './frame.js';
import { isRecord } from './from-javascript.js';

/** The values of `:name` parameters by name, or those of `?` in order. */
export type SqlParameters = Readonly<Record<string, Operand>> | readonly Operand[];

export function sqlFrame(state: SessionState, text: string, parameters: SqlParameters): Frame {
  return new Frame(state, prepareSql(text, pinnedViews(state), readParameters(parameters)), { sql: text });
}

function readParameters(given: SqlParameters): Parameters {
  if (!isRecord(given) && !Array.isArray(given))
    throw invalidArgument('The parameters', 'an object or an array', given);
  const entries: [string | number, Operand][] = Array.isArray(given) ? [...given.entries()] : Object.entries(given);
  return new Map(entries.flatMap(([key, value]) => (value === undefined ? [] : [[key, operandSyntax(value)]])));
}
