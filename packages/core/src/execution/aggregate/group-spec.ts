import type { DataType } from '../../columnar/data-type.js';
import type { ResolvedCall } from '../../functions/definition.js';
import type { DispatchSpec } from './value-dispatch.js';

/** One aggregate, with the positions of its inputs in a batch. */
export interface AggregateSpec {
  readonly call: ResolvedCall;
  readonly args: readonly number[];
  readonly filter: number | undefined;
  readonly distinct: boolean;
}

/** Rows hold their keys first. Saved groups hold their keys, then one struct of state for each aggregate. */
export interface GroupSpec {
  readonly keys: readonly DataType[];
  readonly aggregates: readonly AggregateSpec[];
  readonly dispatch: DispatchSpec | undefined;
  /** If given, an aggregate that can do so holds only about this much, and asks for its saved states several times. */
  readonly passBytes?: number;
}
