import { type Binding, type ColumnRef, type Expression, newBinding } from '../expression.js';
import { fingerprint, readsOnly, referencesOf, substitute } from '../expression-tree.js';

/** The values that a subquery takes from the query around it. Inside the subquery, each is a column of its own. */
export class Correlation {
  readonly #captured = new Map<string, Binding>();

  get bindings(): Binding[] {
    return [...this.#captured.values()];
  }

  capture(expression: Expression): ColumnRef {
    const print = fingerprint(expression);
    const binding =
      this.#captured.get(print) ??
      newBinding(expression.kind === 'column' ? expression.name : 'outer value', expression);
    this.#captured.set(print, binding);
    return binding.column;
  }

  /** An aggregate of nothing but outer columns belongs to the outer query, which then need not group by them. */
  placeAggregate(bindAggregate: () => Expression): Expression {
    const capturedBefore = this.#captured.size;
    const aggregate = bindAggregate();
    const outside = new Map(this.bindings.map(({ column, expression }) => [column.id, expression]));
    if (referencesOf(aggregate).size === 0 || !readsOnly(aggregate, outside)) return aggregate;
    for (const print of [...this.#captured.keys()].slice(capturedBefore)) this.#captured.delete(print);
    return this.capture(substitute(aggregate, outside));
  }
}
