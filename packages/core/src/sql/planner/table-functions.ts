import { LONG } from '../../columnar/data-type.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { withOrigin } from '../../errors/origin.js';
import { findFunction } from '../../functions/registry.js';
import { rangeSource } from '../../io/memory/range-source.js';
import { bind } from '../../plan/analyzer/bind.js';
import { lateralView } from '../../plan/analyzer/generator.js';
import { type Relation, scanRelation } from '../../plan/analyzer/relation.js';
import type { Scope } from '../../plan/analyzer/scope.js';
import { evaluateConstant, isConstant } from '../../plan/emit-expression.js';
import type { CallSyntax } from '../../plan/syntax.js';
import { oneRow } from './values.js';

export function isGenerator({ name }: CallSyntax): boolean {
  return findFunction(name)?.kind === 'generator';
}

export function planTableFunction(call: CallSyntax, outer: Scope | undefined): Relation {
  return withOrigin(call.origin, () => {
    if (call.name === 'range') return planRange(call, outer);
    if (isGenerator(call)) return lateralView(oneRow(), call, { outer });
    throw new MillraceError(
      'UNRESOLVABLE_TABLE_VALUED_FUNCTION',
      `There is no table function \`${call.name}\`. Use \`range\`, or a generator such as \`explode\`.`,
    );
  });
}

/** A fourth argument, Spark's number of partitions, is ignored. */
function planRange({ args }: CallSyntax, outer: Scope | undefined): Relation {
  if (args.length < 1 || args.length > 4) {
    throw new MillraceError('WRONG_NUM_ARGS', 'Write `range(end)` or `range(start, end[, step])`.');
  }
  const bounds = args.map((operand) => {
    const bound = bind({ kind: 'cast', name: 'cast', operand, type: LONG }, { relation: oneRow(), outer });
    const value = isConstant(bound) ? evaluateConstant(bound) : null;
    if (value !== null) return Number(value);
    throw new MillraceError(
      'NON_FOLDABLE_ARGUMENT',
      '`range` takes constants that are not null. Use explode(sequence(…)).',
    );
  });
  const [start, end, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  return scanRelation(rangeSource(start, end, step));
}
