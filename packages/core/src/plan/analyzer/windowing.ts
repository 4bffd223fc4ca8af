import { MillraceError, unsupported } from '../../errors/millrace-error.js';
import { type Binding, type Expression, newBinding, type WindowCall } from '../expression.js';
import { childrenOf, contains, fingerprint, mapChildren, readsOnly, windowFingerprint } from '../expression-tree.js';
import { formatExpression } from '../format-expression.js';
import type { Plan } from '../plan.js';
import { idsOf, outputOf } from '../plan-tree.js';

export function isWindowed(expression: Expression): boolean {
  return contains(expression, (part) => part.kind === 'window');
}

/** `clause` is the subject of the error: "A filter". */
export function withoutWindows(
  expression: Expression,
  clause: string,
  code = 'UNSUPPORTED_EXPR_FOR_OPERATOR',
): Expression {
  if (!isWindowed(expression)) return expression;
  throw new MillraceError(
    code,
    `${clause} cannot hold a window function. Select it under a name in an earlier step or a subquery, and use that name.`,
  );
}

/** Gathers the window calls of some expressions into window nodes: one for all that share a partitioning and order. */
export class Windowing {
  readonly #input: Plan;
  readonly #calls = new Map<string, Binding<WindowCall>>();
  /** By depth, which is 0 for a call with no other inside it, and then by window. */
  readonly #nodes: Map<string, Binding<WindowCall>[]>[] = [];
  #ids: Set<number> | undefined;

  constructor(input: Plan) {
    this.#input = input;
  }

  /** The expression with a column in place of each window call. */
  lift(expression: Expression): Expression {
    const lifted = mapChildren(expression, (child) => this.lift(child));
    if (lifted.kind !== 'window') return lifted;
    const print = fingerprint(lifted);
    return (this.#calls.get(print) ?? this.#add(print, lifted, depthOf(expression) - 1)).column;
  }

  /** Call it once every expression has been lifted. */
  plan(): Plan {
    const nodes = this.#nodes.flatMap((byWindow) => [...byWindow.values()]);
    return nodes.reduce<Plan>((input, functions) => ({ kind: 'window', input, functions }), this.#input);
  }

  #add(print: string, call: WindowCall, depth: number): Binding<WindowCall> {
    this.#ids ??= idsOf(outputOf(this.#input));
    if (!readsOnly(call, this.#ids)) {
      throw unsupported("a window function of a lambda's parameter or of an outer query's column");
    }
    const binding = newBinding(formatExpression(call), call);
    this.#ids.add(binding.column.id);
    this.#calls.set(print, binding);
    this.#nodes[depth] ??= new Map();
    const window = windowFingerprint(call);
    this.#nodes[depth].set(window, [...(this.#nodes[depth].get(window) ?? []), binding]);
    return binding;
  }
}

function depthOf(expression: Expression): number {
  return Math.max(0, ...childrenOf(expression).map(depthOf)) + (expression.kind === 'window' ? 1 : 0);
}
