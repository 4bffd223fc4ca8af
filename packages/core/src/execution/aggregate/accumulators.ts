import { structOf } from '../../columnar/data-type.js';
import { heap, type Memory } from '../../columnar/memory.js';
import { structVector, type Vector } from '../../columnar/vector.js';
import type { Accumulator, AggregateFunction, ResolvedCall } from '../../functions/definition.js';
import { lookUpFunction } from '../../functions/registry.js';

export function accumulatorOf(call: ResolvedCall, memory: Memory): Accumulator {
  return (lookUpFunction(call.name) as AggregateFunction).accumulator(call, memory);
}

/** Whether the aggregate's state grows with its rows. */
export function holdsValues(call: ResolvedCall): boolean {
  return accumulatorOf(call, heap).heldBytes !== undefined;
}

/** What an accumulator saved, as one column. */
export function packState(fields: readonly Vector[], length: number): Vector {
  return structVector(structOf(fields.map(({ type }) => ({ name: '', type }))), length, null, fields);
}
