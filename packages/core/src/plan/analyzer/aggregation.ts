import { arrayOf, INT, isWide } from '../../columnar/data-type.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { lookUpFunction } from '../../functions/registry.js';
import {
  type AggregateCall,
  type Binding,
  type ColumnRef,
  type Expression,
  literal,
  newBinding,
  newColumn,
} from '../expression.js';
import { fingerprint, replaceIn } from '../expression-tree.js';
import { formatExpression } from '../format-expression.js';
import type { Plan } from '../plan.js';
import { columnsOf, compute, idsOf, outputOf } from '../plan-tree.js';
import { call } from './calls.js';

/** Gathers the aggregates of one query, and restates its expressions in terms of the grouped rows. */
export class Aggregation {
  readonly #input: Plan;
  readonly #inputIds: Set<number>;
  /** Each distinct key, with the column that holds it after grouping. */
  readonly #keys = new Map<string, Binding>();
  readonly #aggregates = new Map<string, Binding<AggregateCall>>();
  /** For each grouping set, the fingerprints of its keys. */
  readonly #sets: readonly Set<string>[] | undefined;
  readonly #setNumber = newColumn('grouping set', INT);

  /** `sets` lists grouping sets as positions in `keys`. */
  constructor(input: Plan, keys: readonly Expression[], sets?: readonly (readonly number[])[]) {
    this.#input = input;
    this.#inputIds = idsOf(outputOf(input));
    const prints = keys.map((key) => fingerprint(key));
    this.#sets = sets?.map((set) => new Set(set.map((position) => prints[position])));
    for (const [at, key] of keys.entries()) {
      // A column that is grouped as it is keeps its id, so that references to it from anywhere go on working.
      const column =
        key.kind === 'column' && !sets && this.#inputIds.has(key.id) ? key : newColumn(formatExpression(key), key.type);
      if (!this.#keys.has(prints[at])) this.#keys.set(prints[at], { column, expression: key });
    }
  }

  /** `code` is Spark's for an ungrouped column, where the clause has one of its own. */
  restate(expression: Expression, code?: string): Expression {
    return replaceIn(expression, (part) => {
      if (part.kind === 'literal') return part;
      const print = fingerprint(part);
      const key = this.#keys.get(print);
      if (key) return key.column;
      if (part.kind === 'column' && this.#inputIds.has(part.id)) throw this.#ungrouped(part, code);
      if (part.kind !== 'aggregate') return undefined;
      if (lookUpFunction(part.name).kind === 'grouping') return this.#groupingBits(part);
      const binding = this.#aggregates.get(print) ?? newBinding(formatExpression(part), part);
      this.#aggregates.set(print, binding);
      return binding.column;
    });
  }

  /** Call it once every expression has been restated. */
  plan(): Plan {
    const keys = [...this.#keys.values()];
    const aggregates = [...this.#aggregates.values()];
    if (!this.#sets) return { kind: 'aggregate', input: this.#input, keys, aggregates };
    const values = keys.map(({ column, expression }) => newBinding(column.name, expression));
    const prints = [...this.#keys.keys()];
    const projections = this.#sets.map((set, number) => [
      ...values.map(({ column }, at) => (set.has(prints[at]) ? column : literal(column.type, null))),
      literal(INT, number),
    ]);
    const output = [...columnsOf(keys), this.#setNumber];
    const input: Plan = { kind: 'expand', input: compute(this.#input, values), projections, output };
    return { kind: 'aggregate', input, keys: output.map((column) => ({ column, expression: column })), aggregates };
  }

  #groupingBits({ name, args, type }: AggregateCall): Expression {
    if (!this.#sets) {
      throw new MillraceError(
        'UNSUPPORTED_GROUPING_EXPRESSION',
        `\`${name}\` needs a rollup, a cube or grouping sets.`,
      );
    }
    const prints = args.length > 0 ? args.map((arg) => fingerprint(arg)) : [...this.#keys.keys()];
    const stranger = prints.findIndex((print) => !this.#keys.has(print));
    if (stranger >= 0) {
      throw new MillraceError(
        isWide(type) ? 'GROUPING_ID_COLUMN_MISMATCH' : 'GROUPING_COLUMN_MISMATCH',
        `\`${name}\` takes grouping keys, and ${formatExpression(args[stranger])} is not one.`,
      );
    }
    const bits = this.#sets.map((set) => prints.reduce((sum, print) => 2 * sum + (set.has(print) ? 0 : 1), 0));
    return call('get_item', [literal(arrayOf(type), bits), this.#setNumber]);
  }

  #ungrouped({ name }: ColumnRef, code: string | undefined): MillraceError {
    return new MillraceError(
      code ?? (this.#keys.size > 0 ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY'),
      `\`${name}\` is neither grouped by nor inside an aggregate. Group by it, or use \`any_value(${name})\` if any of its values will do.`,
    );
  }
}

/** The grouping sets of ROLLUP over `count` elements, as positions. */
export function rollupSets(count: number): number[][] {
  return Array.from({ length: count + 1 }, (_, dropped) => Array.from({ length: count - dropped }, (__, at) => at));
}

const MAX_CUBE_KEYS = 12;

/** The grouping sets of CUBE over `count` elements, as positions. */
export function cubeSets(count: number): number[][] {
  if (count > MAX_CUBE_KEYS) {
    throw new MillraceError(
      'GROUPING_SIZE_LIMIT_EXCEEDED',
      `A cube takes at most ${MAX_CUBE_KEYS} keys, but has ${count}.`,
    );
  }
  const positions = Array.from({ length: count }, (_, at) => at);
  return Array.from({ length: 2 ** count }, (_, dropped) =>
    positions.filter((at) => !(dropped & (1 << (count - 1 - at)))),
  );
}
