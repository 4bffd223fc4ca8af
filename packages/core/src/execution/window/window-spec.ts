import type { ResolvedCall } from '../../functions/definition.js';
import type { FrameBound } from '../../plan/expression.js';
import type { SortOrder } from '../sort/key-words.js';
import { ASCENDING } from '../sort/sort-rows.js';

// A batch holds the partition keys, then the sort keys, then whatever else is read. Numbers are positions in it.

export interface WindowKeys {
  readonly partitionKeys: number;
  readonly orders: readonly SortOrder[];
}

export function ordersOfAllKeys({ partitionKeys, orders }: WindowKeys): SortOrder[] {
  return [...new Array(partitionKeys).fill(ASCENDING), ...orders];
}

/** Only the first `count` rows of each partition are needed, and with `keepsTies`, those that tie with the last. */
export interface TopSpec extends WindowKeys {
  readonly count: number;
  readonly keepsTies: boolean;
}

export type BoundSpec = Exclude<FrameBound, { kind: 'value' }> | { readonly kind: 'value'; readonly limit: number };

export interface FunctionSpec {
  readonly call: ResolvedCall;
  /** A constant has no position: it is in `call`. */
  readonly args: readonly (number | undefined)[];
  readonly filter: number | undefined;
  readonly start: BoundSpec;
  readonly end: BoundSpec;
}

export interface WindowSpec extends WindowKeys {
  readonly functions: readonly FunctionSpec[];
  /** The columns to give before those of the functions. */
  readonly carried: readonly number[];
  readonly top: TopSpec | undefined;
}
