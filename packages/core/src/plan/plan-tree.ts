import type { Binding, ColumnRef, Expression, SortKey } from './expression.js';
import { allOf, mapAll, referencesOf, withChanges } from './expression-tree.js';
import type { Plan, ProjectNode } from './plan.js';

export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === 'join') return [plan.left, plan.right];
  if (plan.kind === 'union') return plan.inputs;
  return 'input' in plan ? [plan.input] : [];
}

/** `plan` itself when `change` changes no input. */
export function mapInputs(plan: Plan, change: (input: Plan) => Plan): Plan {
  if (plan.kind === 'join') return withChanges(plan, { left: change(plan.left), right: change(plan.right) });
  if (plan.kind === 'union') return withChanges(plan, { inputs: mapAll(plan.inputs, change) });
  return 'input' in plan ? withChanges(plan, { input: change(plan.input) }) : plan;
}

/** Changes this node's own expressions. An aggregate or window call must stay one. */
export function mapExpressions(plan: Plan, change: (expression: Expression) => Expression): Plan {
  const inEach = <T extends Binding | SortKey>(holders: readonly T[]): readonly T[] =>
    mapAll(holders, (holder) => withChanges<Binding | SortKey>(holder, { expression: change(holder.expression) }) as T);
  switch (plan.kind) {
    case 'compute':
      return withChanges(plan, { bindings: inEach(plan.bindings) });
    case 'filter':
      return withChanges(plan, { predicate: change(plan.predicate) });
    case 'aggregate':
      return withChanges(plan, { keys: inEach(plan.keys), aggregates: inEach(plan.aggregates) });
    case 'window':
      return withChanges(plan, { functions: inEach(plan.functions) });
    case 'expand':
      return withChanges(plan, { projections: mapAll(plan.projections, (row) => mapAll(row, change)) });
    case 'join':
      return withChanges(plan, { condition: plan.condition && change(plan.condition) });
    case 'sort':
    case 'topK':
      return withChanges(plan, { keys: inEach(plan.keys) });
    case 'explode':
      return withChanges(plan, { array: change(plan.array) });
    case 'repartition':
      return withChanges(plan, { keys: plan.keys && mapAll(plan.keys, change) });
    default:
      return plan;
  }
}

/** All that this node itself reads of its inputs. */
export function expressionsOf(plan: Plan): readonly Expression[] {
  if (plan.kind === 'project' || plan.kind === 'mapBatches') return plan.columns;
  if (plan.kind === 'union') return plan.columns.flat();
  const expressions: Expression[] = [];
  mapExpressions(plan, (expression) => {
    expressions.push(expression);
    return expression;
  });
  return expressions;
}

/** The ids that a node needs from its inputs, when those in `wanted` are needed of it. Either set may hold strangers. */
export function idsReadBy(plan: Plan, wanted: ReadonlySet<number>): Set<number> {
  const { kind } = plan;
  const passesNothingOn =
    kind === 'aggregate' || kind === 'union' || kind === 'project' || (kind === 'mapBatches' && !plan.appends);
  const ids = new Set(passesNothingOn ? [] : wanted);
  for (const expression of expressionsOf(plan)) referencesOf(expression, ids);
  return ids;
}

const outputs = new WeakMap<Plan, readonly ColumnRef[]>();

export function outputOf(plan: Plan): readonly ColumnRef[] {
  const output = outputs.get(plan) ?? deriveOutput(plan);
  outputs.set(plan, output);
  return output;
}

export function idsOf(columns: readonly ColumnRef[]): Set<number> {
  return new Set(columns.map(({ id }) => id));
}

export function columnsOf(bindings: readonly Binding[]): ColumnRef[] {
  return bindings.map(({ column }) => column);
}

function deriveOutput(plan: Plan): readonly ColumnRef[] {
  switch (plan.kind) {
    case 'scan':
    case 'project':
    case 'union':
      return plan.output;
    case 'cache':
      return plan.plan.output;
    case 'compute':
      return [...outputOf(plan.input), ...columnsOf(plan.bindings)];
    case 'aggregate':
      return columnsOf([...plan.keys, ...plan.aggregates]);
    case 'window':
      return [...outputOf(plan.input), ...columnsOf(plan.functions)];
    case 'expand':
      return [...outputOf(plan.input), ...plan.output];
    case 'explode':
      return [...outputOf(plan.input), plan.position, plan.element];
    case 'mapBatches':
      return plan.appends ? [...outputOf(plan.input), ...plan.output] : plan.output;
    case 'join':
      if (plan.type === 'semi' || plan.type === 'anti') return outputOf(plan.left);
      return [...outputOf(plan.left), ...(plan.mark ? [plan.mark] : outputOf(plan.right))];
    default:
      return outputOf(plan.input);
  }
}

/** Merges with a compute node below, so that a long chain of `withColumn` stays one node deep. */
export function compute(input: Plan, bindings: readonly Binding[]): Plan {
  if (bindings.length === 0) return input;
  if (input.kind !== 'compute') return { kind: 'compute', input, bindings };
  return { kind: 'compute', input: input.input, bindings: input.bindings.concat(bindings) };
}

export function filter(input: Plan, conjuncts: readonly Expression[]): Plan {
  const predicate = allOf(conjuncts);
  return predicate === undefined ? input : { kind: 'filter', input, predicate };
}

export function project(input: Plan, columns: readonly ColumnRef[], output = columns): ProjectNode {
  return { kind: 'project', input, columns, output };
}
