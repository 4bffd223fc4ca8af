import { BOOLEAN, type DataType } from '../../columnar/data-type.js';
import type { Value } from '../../columnar/value.js';
import { MillraceError } from '../../errors/millrace-error.js';
import type { Argument } from '../definition.js';
import { wrongArgumentType } from '../type-rules.js';

/** An argument that sets how a function works, and so must be the same for every row. */
export function constantArgument(name: string, args: readonly Argument[], position: number): Value {
  const { constant } = args[position];
  if (constant !== undefined) return constant;
  throw new MillraceError(
    'DATATYPE_MISMATCH',
    `Argument ${position + 1} of \`${name}\` must be a constant, not a column.`,
  );
}

/** A constant number that passes `test`. `expected` completes "must be …". */
export function constantNumber(
  name: string,
  args: readonly Argument[],
  position: number,
  expected: string,
  test: (value: number) => boolean,
): number {
  const value = constantArgument(name, args, position);
  if (typeof value === 'number' && test(value)) return value;
  throw new MillraceError(
    'DATATYPE_MISMATCH',
    `Argument ${position + 1} of \`${name}\` must be ${expected}, but is ${value}.`,
  );
}

/** The types of the arguments from `position` on, which must be constant booleans. */
export function flagParameters(name: string, args: readonly Argument[], position: number): DataType[] {
  return args.slice(position).map(({ type }, at) => {
    if (type.kind !== 'boolean') throw wrongArgumentType(name, position + at, 'true or false', type);
    constantArgument(name, args, position + at);
    return BOOLEAN;
  });
}

export function isFlagSet(args: readonly Argument[], position: number): boolean {
  return args[position]?.constant === true;
}
