import { MillraceError } from '../errors/millrace-error.js';

// What a row can do wrong. These throw, so that generated code can call them inside an expression.

const MAX_SHOWN_LENGTH = 100;

/** A user's text as an error shows it. */
export function quoted(text: string): string {
  return `'${text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text}'`;
}

export function fail(code: string, message: string): never {
  throw new MillraceError(code, message);
}

export function orUse(alternative: string): string {
  return `Use \`${alternative}\` to get null instead.`;
}

/** `what` is the computation, with its values: `2147483647 + 1`. */
export function overflow(what: string, type: string, advice = 'Cast to a wider type first.'): never {
  return fail('ARITHMETIC_OVERFLOW', `${what} does not fit in the type ${type}. ${advice}`);
}

/** V8 cannot hold much longer lists or texts, and would end the process rather than throw. */
const MAX_ELEMENTS = 50_000_000;
const MAX_CHARACTERS = 500_000_000;

export function checkArraySize(name: string, size: number): void {
  if (size <= MAX_ELEMENTS) return;
  fail('COLLECTION_SIZE_LIMIT_EXCEEDED', `\`${name}\` would make ${size} elements, over the limit of 50,000,000.`);
}

export function checkTextSize(name: string, size: number): void {
  if (size <= MAX_CHARACTERS) return;
  fail('COLLECTION_SIZE_LIMIT_EXCEEDED', `\`${name}\` would make ${size} characters, over the limit of 500,000,000.`);
}
