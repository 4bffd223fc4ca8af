import type { Choices } from './choices.js';
import { dialects, type Text } from './sql-text.js';
import { ANY_TYPE, isOrdered, ORDERED_TYPE, type Type } from './types.js';

export interface Signature {
  readonly args: readonly string[];
  readonly result: string;
  readonly template: Text;
}

/**
 * `shape` is like `'int string -> boolean'`. T stands for any type, O for one that both engines sort alike, and N for a
 * number. The templates hold the arguments as $0, $1 and so on.
 */
export function signature(shape: string, spark: string, duck = spark): Signature {
  const [args, result] = shape.split('->').map((side) => side.trim());
  return { args: args ? args.split(' ') : [], result, template: dialects(spark, duck) };
}

const NUMBERS: Type[] = ['int', 'long', 'double', 'float'];
const VARIABLES = { T: ANY_TYPE, O: ORDERED_TYPE, N: NUMBERS };

/** One of `signatures` that gives `type`, with the types of its arguments. */
export function pickSignature(
  choices: Choices,
  signatures: readonly Signature[],
  type: Type,
): { args: Type[]; template: Text } {
  const gives = ({ result }: Signature) =>
    result === type || (result === 'O' ? isOrdered(type) : VARIABLES[result]?.includes(type));
  const { args, result, template } = choices.pick(signatures.filter(gives));
  const bound = { [result]: type };
  for (const arg of args) bound[arg] ??= arg in VARIABLES ? choices.pick<Type>(VARIABLES[arg]) : (arg as Type);
  return { args: args.map((arg) => bound[arg]), template };
}
