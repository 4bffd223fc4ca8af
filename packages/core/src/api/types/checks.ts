// A parameter's type is that of its argument while every name in it is a column. Otherwise it is a sentence, which no
// argument matches, and which the compiler then prints.

import type { Unresolved } from './names.js';
import type { ReadByColumn } from './operands.js';

/** Some methods also take names in an array. */
type ReadBy<Arg> = ReadByColumn<Arg extends readonly (infer Item)[] ? Item : Arg>;

/** `Written` is the names to look for. */
export type Checked<Arg, Names extends string, Written = ReadBy<Arg>> = [Unresolved<Written, Names>] extends [never]
  ? Arg
  : `There is no column '${Unresolved<Written, Names> & string}'`;

export type AllChecked<Args extends readonly unknown[], Names extends string> = [
  Unresolved<ReadBy<Args[number]>, Names>,
] extends [never]
  ? Args
  : { [At in keyof Args]: Checked<Args[At], Names> };
