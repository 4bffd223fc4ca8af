import { BOOLEAN } from '../../columnar/data-type.js';
import { call } from '../../plan/analyzer/calls.js';
import {
  type Binding,
  type ColumnRef,
  type Expression,
  newBinding,
  newColumn,
  type Subquery,
} from '../../plan/expression.js';
import { contains, fingerprint, isCallTo, isRandom, mapChildren, readsOnly } from '../../plan/expression-tree.js';
import type { Plan } from '../../plan/plan.js';
import { columnsOf, compute, filter, idsOf, outputOf, project } from '../../plan/plan-tree.js';
import { dependentJoin } from './dependent-join.js';
import { type Match, matchesOf } from './matches.js';
import { OuterRows } from './outer-rows.js';

export function hasSubquery(expression: Expression): boolean {
  return contains(expression, (part) => part.kind === 'subquery');
}

function negates(expression: Expression): boolean {
  const isFalse = (arg: Expression): boolean => arg.kind === 'literal' && arg.value === false;
  return (
    expression.kind === 'call' &&
    (expression.name === 'not' || (expression.name === '=' && expression.args.some(isFalse)))
  );
}

/** Joins the subqueries of one node to that node's input, one after another. */
export class SubqueryJoiner {
  /** The input, with a column for each subquery so far. */
  plan: Plan;
  readonly #input: Plan;
  readonly #removeSubqueries: (plan: Plan) => Plan;
  readonly #results = new Map<string, Expression>();

  constructor(input: Plan, removeSubqueries: (plan: Plan) => Plan) {
    this.plan = input;
    this.#input = input;
    this.#removeSubqueries = removeSubqueries;
  }

  /**
   * The expression, with columns of `plan` in place of its subqueries. As in Spark, IN is never null: where nulls leave
   * it open, both it and its negation are false. So it matters whether it stands under a NOT.
   */
  restate(expression: Expression, isNegated = false): Expression {
    if (expression.kind !== 'subquery') {
      const keepsSign = isCallTo(expression, 'and') || isCallTo(expression, 'or');
      const areNegated = negates(expression) ? !isNegated : isNegated && keepsSign;
      return mapChildren(expression, (child) => this.restate(child, areNegated));
    }
    const print = `${isNegated && expression.form === 'in'} ${fingerprint(expression)}`;
    const result = this.#results.get(print) ?? this.#join(expression, isNegated);
    this.#results.set(print, result);
    return result;
  }

  add(binding: Binding): void {
    const expression = this.restate(binding.expression);
    this.plan = compute(this.plan, [{ ...binding, expression }]);
  }

  /** Keeps the rows for which the condition is true. A bare EXISTS or IN, or its negation, needs no column. */
  keep(condition: Expression): void {
    const isNegated = isCallTo(condition, 'not');
    const test = isNegated ? condition.args[0] : condition;
    if (test.kind !== 'subquery' || test.form === 'scalar') {
      const restated = this.restate(condition);
      this.plan = filter(this.plan, [restated]);
      return;
    }
    const { subquery, outer, kept } = this.#prepare(test);
    for (const match of matchesOf(subquery, outer, isNegated)) {
      this.plan = { kind: 'join', type: isNegated ? 'anti' : 'semi', left: this.plan, ...match };
    }
    this.plan = project(this.plan, kept);
  }

  #join(written: Subquery, isNegated: boolean): Expression {
    const { subquery, outer, kept } = this.#prepare(written);
    if (subquery.form === 'scalar') {
      const result = newColumn('subquery', subquery.type);
      // Two rows are enough to fail.
      const right: Plan =
        outer.readIn(subquery.plan).length > 0
          ? subquery.plan
          : { kind: 'limit', input: subquery.plan, offset: 0, count: 2 };
      this.plan = project(
        dependentJoin('single', this.plan, right, outer),
        [...kept, subquery.columns[0]],
        [...kept, result],
      );
      return result;
    }
    const marks = matchesOf(subquery, outer, isNegated).map((match) => this.#mark(match));
    this.plan = project(this.plan, [...kept, ...marks]);
    return marks.length === 1 ? marks[0] : call('or', marks);
  }

  #mark(match: Match): ColumnRef {
    const mark = newColumn('has match', BOOLEAN);
    this.plan = { kind: 'join', type: 'mark', left: this.plan, ...match, mark };
    return mark;
  }

  /** Adds the values that the subquery takes from each row. `kept` are the columns from before that. */
  #prepare(written: Subquery): { subquery: Subquery; outer: OuterRows; kept: readonly ColumnRef[] } {
    const restated = mapChildren(written, (child) => this.restate(child)) as Subquery;
    const { correlated } = restated;
    const kept = outputOf(this.plan);
    const operands = restated.args.map((arg) => newBinding('operand', arg));
    this.plan = compute(this.plan, [...correlated, ...operands]);
    // Where it can, the domain comes from the bare input, or each subquery would repeat all those before it.
    const inputIds = idsOf(outputOf(this.#input));
    const needsOnlyInput = correlated.every(
      ({ expression }) => readsOnly(expression, inputIds) && !isRandom(expression),
    );
    return {
      subquery: { ...restated, args: columnsOf(operands), plan: this.#removeSubqueries(restated.plan) },
      outer: new OuterRows(needsOnlyInput ? compute(this.#input, correlated) : this.plan, columnsOf(correlated)),
      kept,
    };
  }
}
