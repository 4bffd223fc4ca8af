import type { Id } from '@millrace/ml';
import type { JsonId } from './answers.js';

/** An id from an address, a body or a file, in the type of the model's. Undefined if it cannot be one of those. */
export function parseId(given: unknown, type: string): Id | undefined {
  if (typeof given !== 'string' && typeof given !== 'bigint' && !Number.isSafeInteger(given)) return undefined;
  const text = String(given);
  if (type === 'string') return text;
  if (!/^-?\d{1,19}$/.test(text)) return undefined;
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}

export function toJsonId(id: Id): JsonId {
  if (typeof id !== 'bigint') return id;
  return Number.isSafeInteger(Number(id)) ? Number(id) : String(id);
}
