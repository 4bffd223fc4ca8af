import { unsupported } from '../../errors/millrace-error.js';
import { type ColumnRef, newColumn } from '../../plan/expression.js';
import { conjunctsOf, substitute } from '../../plan/expression-tree.js';
import type { Plan, ProjectNode, SortNode, UnionNode } from '../../plan/plan.js';
import { expressionsOf, filter, inputsOf, mapExpressions, mapInputs, project } from '../../plan/plan-tree.js';
import { groupPerOuterRow, joinWholeAggregate } from './lift-aggregate.js';
import { liftJoin, partConditions } from './lift-join.js';
import { liftLimit, liftWindow } from './lift-window.js';
import { columnsRead, type Lifted, type OuterRows, standingFor } from './outer-rows.js';

/**
 * Takes the outer columns out of a plan, from the leaves up. Conditions on them rise as far as they can, to become the
 * condition of a join. Where a node needs the outer values themselves, its input is joined with their distinct values,
 * as in Neumann and Kemper's method for unnesting any query.
 */
export function lift(root: Plan, outer: OuterRows): Lifted {
  // A common table may be reached along many paths.
  const done = new Map<Plan, Lifted>();
  const visit = (plan: Plan): Lifted => {
    if (outer.readIn(plan).length === 0) return { plan, conditions: [], order: [] };
    const lifted = done.get(plan) ?? liftNode(plan, inputsOf(plan).map(visit), outer);
    done.set(plan, lifted);
    return lifted;
  };
  return visit(root);
}

function liftNode(node: Plan, inputs: readonly Lifted[], outer: OuterRows): Lifted {
  const [input] = inputs;
  switch (node.kind) {
    case 'filter': {
      const { local, correlated } = partConditions(conjunctsOf(node.predicate), outer);
      return { ...input, plan: filter(input.plan, local), conditions: [...input.conditions, ...correlated] };
    }
    case 'project':
      return liftProject(node, input);
    case 'sort':
      return liftSort(node, input, outer);
    case 'join':
      return liftJoin(node, input, inputs[1], outer);
    case 'union':
      return liftUnion(node, inputs, outer);
    case 'aggregate': {
      if (node.keys.length > 0) return groupPerOuterRow(node, input, outer);
      const domain = outer.domain(outer.readIn(node));
      return { ...domain, plan: joinWholeAggregate(domain, node, input, outer) };
    }
    case 'window':
      return liftWindow(node.functions, input, outer);
    case 'limit':
      return liftLimit(node, input, outer);
    case 'compute':
    case 'expand':
    case 'explode':
    case 'sample':
    case 'repartition': {
      const supplied = outer.supply(input, expressionsOf(node));
      const own = mapExpressions(node, (expression) => substitute(expression, supplied.values));
      return { ...supplied, plan: mapInputs(own, () => supplied.plan) };
    }
    default:
      throw unsupported(`a ${node.kind} step in a subquery that uses the columns of the query around it`);
  }
}

/** Also lets through what the conditions and the order read, under new ids in case the input is used twice. */
function liftProject({ columns, output }: ProjectNode, { plan, conditions, order }: Lifted): Lifted {
  const needed = columnsRead([...conditions, ...order.map(({ expression }) => expression)], plan);
  const copies = needed.map(({ name, type }) => newColumn(name, type));
  const renamed = new Map(needed.map(({ id }, at) => [id, copies[at]]));
  return {
    plan: project(plan, [...columns, ...needed], [...output, ...copies]),
    conditions: conditions.map((condition) => substitute(condition, renamed)),
    order: order.map((key) => ({ ...key, expression: substitute(key.expression, renamed) })),
  };
}

/** Nothing is sorted until a node above depends on the order. */
function liftSort(node: SortNode, input: Lifted, outer: OuterRows): Lifted {
  const supplied = outer.supply(input, expressionsOf(node));
  const keys = node.keys.map((key) => ({ ...key, expression: substitute(key.expression, supplied.values) }));
  return { ...supplied, order: [...keys, ...input.order] };
}

function liftUnion(node: UnionNode, inputs: readonly Lifted[], outer: OuterRows): Lifted {
  const read = outer.readIn(node);
  const branches = inputs.map((input) => outer.joinDomain(input, read));
  const copies = read.map(({ name, type }) => newColumn(name, type));
  return standingFor(read, copies, {
    kind: 'union',
    inputs: branches.map(({ plan }) => plan),
    columns: branches.map(({ values }, at) => [
      ...node.columns[at],
      ...read.map(({ id }) => values.get(id) as ColumnRef),
    ]),
    output: [...node.output, ...copies],
  });
}
