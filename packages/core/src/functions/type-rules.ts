import { type DataType, DOUBLE, isNumeric } from '../columnar/data-type.js';
import { formatType } from '../columnar/type-name.js';
import { MillraceError } from '../errors/millrace-error.js';
import { castsImplicitly } from './coercion.js';
import type { Argument, TypeRule } from './definition.js';

/** The rule of a function with fixed types. The parameters after the first `required` may be left out. */
export function takes(parameters: readonly DataType[], returns: DataType, required = parameters.length): TypeRule {
  return (args, name) => {
    checkArity(name, args, required, parameters.length);
    for (const [position, { type }] of args.entries()) {
      const parameter = parameters[position];
      if (!castsImplicitly(type, parameter)) throw wrongArgumentType(name, position, formatType(parameter), type);
    }
    return { parameters: parameters.slice(0, args.length), returns };
  };
}

export function checkArity(name: string, args: readonly unknown[], least: number, most = least): void {
  if (args.length >= least && args.length <= most) return;
  const range = most === least ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const noun = range.endsWith(' 1') || range === '1' ? 'argument' : 'arguments';
  throw new MillraceError('WRONG_NUM_ARGS', `\`${name}\` takes ${range} ${noun}, but was given ${args.length}.`);
}

export function wrongArgumentType(name: string, position: number, expected: string, actual: DataType): MillraceError {
  return new MillraceError(
    'DATATYPE_MISMATCH',
    `Argument ${position + 1} of \`${name}\` must be ${expected}, but is ${formatType(actual)}. Cast it, or pass another column.`,
  );
}

/** The type in which an argument that may be any number is read: its own, or double for text and null. */
export function numericParameter(name: string, args: readonly Argument[], position: number): DataType {
  const { type } = args[position];
  if (isNumeric(type)) return type;
  if (castsImplicitly(type, DOUBLE)) return DOUBLE;
  throw wrongArgumentType(name, position, 'a number', type);
}
