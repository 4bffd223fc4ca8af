import type { Choices } from './choices.js';
import { TYPES, type Type } from './types.js';

export interface Column {
  readonly name: string;
  readonly type: Type;
}

export interface Table {
  readonly name: string;
  readonly rows: readonly (readonly unknown[])[];
}

/** Every table has these columns. */
export const COLUMNS: readonly Column[] = Object.entries<Type>({
  i: 'int',
  j: 'int',
  l: 'long',
  d: 'double',
  s: 'string',
  t: 'string',
  b: 'boolean',
  f: 'float',
  dt: 'date',
  ts: 'timestamp',
  bin: 'binary',
  arr: 'array',
  st: 'struct',
}).map(([name, type]) => ({ name, type }));

/** Wide values, so that a column's keys are neither few nor in a small range. */
const SCATTERED = {
  int: (choices: Choices) => choices.below(2 ** 32) - 2 ** 31,
  long: (choices: Choices) => BigInt(choices.below(2 ** 32) - 2 ** 31) * 2n ** 32n + BigInt(choices.below(2 ** 32)),
  double: (choices: Choices) => (choices.below(20_000) - 10_000) / 7,
  string: (choices: Choices) => choices.below(50_000).toString(36),
};

export function randomTables(choices: Choices): Table[] {
  return ['t0', 't1', 't2'].map((name) => {
    const length = choices.oneOf(
      [1, () => 0],
      [1, () => 1],
      [8, () => 2 + choices.below(12)],
      [4, () => 14 + choices.below(30)],
      [1, () => 60 + choices.below(240)],
    );
    const cells = COLUMNS.map(({ type }) => cellMaker(choices, type));
    const rows: unknown[][] = [];
    while (rows.length < length) {
      rows.push(rows.length > 0 && choices.chance(12) ? choices.pick(rows) : cells.map((cell) => cell()));
    }
    return { name, rows };
  });
}

/** Columns differ in their share of nulls and in their range, since the engine has a path for each. */
function cellMaker(choices: Choices, type: Type): () => unknown {
  const nulls = choices.pick([0, 0, 0, 0, 0, 10, 10, 10, 20, 20, 20, 50, 50, 90, 100]);
  const values = TYPES[type].values.slice(0, choices.pick([2, 5, 8, Infinity, Infinity]));
  const scattered = type in SCATTERED ? choices.pick([0, 0, 0, 60]) : 0;
  return () => {
    if (choices.chance(nulls)) return null;
    return choices.chance(scattered) ? SCATTERED[type](choices) : choices.pick<unknown>(values);
  };
}
