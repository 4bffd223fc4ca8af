// How the project's command lines are parsed. It loads nothing but yargs, so that help is quick.
import { createRequire } from 'node:module';
import type { Argv } from 'yargs';

// The CommonJS build of yargs 17 is one bundle. Its ES build breaks lines in the middle of words.
const yargs: (args: readonly string[]) => Argv = createRequire(import.meta.url)('yargs/yargs');

/** A fault in what was typed, for which the exit status is 2. */
export class UsageError extends Error {
  readonly code = 'WRONG_USAGE';
}

/** A parser that refuses unknown options. */
export function parser(args: readonly string[], usage: string): Argv {
  return yargs(args)
    .usage(usage)
    .version(false)
    .strictOptions()
    .wrap(Math.min(process.stdout.columns || 100, 120))
    .fail((message, error) => {
      throw new UsageError(`${message ?? error.message}\nFor the options, add --help.`);
    });
}

/** An option that takes one value, and may be given only once. */
export function textOption(name: string, describe: string) {
  return { type: 'string', requiresArg: true, coerce: (value: unknown) => oneValue(name, value), describe } as const;
}

/** An option that takes one of some words. */
export function choiceOption<const Choice extends string>(name: string, describe: string, choices: readonly Choice[]) {
  return { ...textOption(name, describe), choices, coerce: (value: unknown) => oneValue(name, value) as Choice };
}

/** The numbers that an option takes. */
export interface NumberRange {
  readonly least: number;
  readonly most?: number;
  readonly isWhole?: boolean;
}

/** An option that takes one number. yargs's own numbers turn `ten` into NaN, and add up a repeated 1. */
export function numberOption(name: string, describe: string, { least, most = Infinity, isWhole }: NumberRange) {
  const coerce = (given: unknown): number => {
    const text = oneValue(name, given);
    const value = Number(text);
    if ((isWhole ? Number.isSafeInteger(value) : Number.isFinite(value)) && value >= least && value <= most)
      return value;
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new UsageError(`${flagOf(name)} must be a ${isWhole ? 'whole ' : ''}number ${range}, but is "${text}".`);
  };
  return { requiresArg: true, coerce, describe } as const;
}

/** An option as it is typed: `--max-iter` for `maxIter`, and `-k` for `k`. */
export function flagOf(name: string): string {
  return `${name.length === 1 ? '-' : '--'}${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function oneValue(name: string, value: unknown): string {
  if (Array.isArray(value)) throw new UsageError(`${flagOf(name)} may be given only once.`);
  if (typeof value === 'boolean') throw new UsageError(`${flagOf(name)} needs a value.`);
  if (value === '') throw new UsageError(`${flagOf(name)} is empty.`);
  return String(value);
}
