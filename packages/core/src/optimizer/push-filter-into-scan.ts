import type { DataType } from '../columnar/data-type.js';
import type { Value } from '../columnar/value.js';
import type { Expression } from '../plan/expression.js';
import { conjunctsOf, isRandom } from '../plan/expression-tree.js';
import type { ScanNode } from '../plan/plan.js';
import type { SourceFilter } from '../stage/source.js';
import { isComparison, isWideningCast, withConstantLast } from './predicates.js';
import type { Rule } from './rule.js';

/** Tells a source of the simple tests above it, by which it may skip files, row groups or rows. */
export const pushFilterIntoScan: Rule = {
  name: 'push-filter-into-scan',
  rewrite(plan) {
    if (plan.kind !== 'filter' || plan.input.kind !== 'scan' || isRandom(plan.predicate)) return plan;
    const scan = plan.input;
    const filters = conjunctsOf(plan.predicate).flatMap((conjunct) => asSourceFilter(conjunct, scan) ?? []);
    return filters.length === scan.filters.length ? plan : { ...plan, input: { ...scan, filters } };
  },
};

function asSourceFilter(conjunct: Expression, scan: ScanNode): SourceFilter | undefined {
  if (conjunct.kind !== 'call') return undefined;
  const { name, args } = withConstantLast(conjunct);
  const [subject, ...others] = args;
  // A long loses digits as a double, so a test of that double is no test of the long.
  const isExactCast = subject?.kind === 'call' && isWideningCast(subject) && subject.args[0].type.kind !== 'long';
  const tested = isExactCast ? subject.args[0] : subject;
  if (tested?.kind !== 'column') return undefined;
  const column = scan.positions[scan.output.findIndex(({ id }) => id === tested.id)];
  if (name === 'isnull') return { column, test: 'isNull' };
  if (name === 'isnotnull') return { column, test: 'isNotNull' };

  const values = others.map((other) => (other.kind === 'literal' ? other.value : null));
  if (!values.every((value) => value !== null && (!isExactCast || fits(value, tested.type)))) return undefined;
  if (name === 'in') return { column, test: 'in', values };
  return isComparison(name) ? { column, test: name, value: values[0] } : undefined;
}

/** Whether a number of a wider type is also a value of this one, which is int or float. */
function fits(value: Value, { kind }: DataType): boolean {
  return typeof value === 'number' && Object.is(kind === 'int' ? value | 0 : Math.fround(value), value);
}
