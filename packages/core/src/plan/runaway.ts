import type { ScalarFunction } from '../functions/definition.js';
import { findFunction } from '../functions/registry.js';
import type { Call, Expression } from './expression.js';

/** No group, and no repetition but at the very end, where it cannot fail: so nothing is ever tried twice. */
const NEVER_BACKTRACKS = /^(?:[^\\*+?{(]|\\[^RX])*[*+?]?$/;

/**
 * Whether some plain data, such as an expression or the steps of a pipeline, holds a regular expression that might take
 * hours over one short text. Only a worker can be stopped in the middle of that.
 */
export function mayRunAway(data: unknown): boolean {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return false;
  return (isCall(data) && regexesOf(data).some(mayBacktrack)) || Object.values(data).some(mayRunAway);
}

function isCall(data: Partial<Call>): data is Call {
  return data.kind === 'call' && typeof data.name === 'string' && Array.isArray(data.args);
}

function regexesOf({ name, args }: Call): Expression[] {
  const positions = (findFunction(name) as ScalarFunction | undefined)?.regexPositions ?? [];
  return args.filter((_, position) => positions.includes(position));
}

function mayBacktrack(regex: Expression): boolean {
  return regex.kind !== 'literal' || !NEVER_BACKTRACKS.test(String(regex.value));
}
