import { MillraceError } from '../../errors/millrace-error.js';
import { type Origin, withOrigin } from '../../errors/origin.js';
import type { Expression } from '../expression.js';
import { childrenOf } from '../expression-tree.js';
import type { Syntax } from '../syntax.js';
import { bind } from './bind.js';
import { type BoundGenerator, bindGenerator } from './generator.js';
import { columnName, spell } from './naming.js';
import type { Relation } from './relation.js';
import { type Alias, alias, type Scope } from './scope.js';
import { expandStar } from './star.js';

const MAX_EXPANDED_SIZE = 1_000_000;
const sizes = new WeakMap<Expression, number>();

export interface SelectItem extends Alias {
  readonly origin?: Origin;
}

export interface SelectList {
  /** One for each column: stars and generators are spread out. */
  readonly items: readonly SelectItem[];
  /** The items that were given a name, which other clauses may use. */
  readonly aliases: readonly Alias[];
  readonly generators: readonly BoundGenerator['node'][];
}

export function bindSelectList(written: readonly Syntax[], relation: Relation, outer: Scope | undefined): SelectList {
  const items: SelectItem[] = [];
  const aliases: Alias[] = [];
  const generators: BoundGenerator['node'][] = [];
  // An item may use the aliases to its left.
  const scope: Scope = { relation, outer, after: aliases };
  for (const syntax of written) {
    const generator = bindGenerator(syntax, scope);
    if (generator) generators.push(generator.node);
    const columns =
      generator?.columns ?? (syntax.kind === 'star' ? expandStar(syntax, scope) : [bindItem(syntax, scope)]);
    for (const column of columns) items.push({ ...column, origin: syntax.origin });
    if (syntax.kind === 'alias') aliases.push(...columns.map(checkExpansion));
  }
  return { items, aliases, generators };
}

/** The item that a number in GROUP BY or ORDER BY stands for; `undefined` if `syntax` is no such number. */
export function itemAtOrdinal(
  syntax: Syntax,
  items: readonly Alias[],
  clause: 'GROUP' | 'ORDER',
): Expression | undefined {
  if (syntax.kind !== 'literal' || syntax.type.kind !== 'int' || syntax.value === null) return undefined;
  return withOrigin(syntax.origin, () => {
    const item = items[(syntax.value as number) - 1];
    if (item !== undefined) return item.expression;
    throw new MillraceError(
      `${clause}_BY_POS_OUT_OF_RANGE`,
      `${clause} BY ${syntax.value} is not in the select list, whose positions are 1 to ${items.length}.`,
    );
  });
}

/** An alias stands for its whole expression, so a chain in which each uses the last twice doubles at every step. */
function checkExpansion(item: Alias): Alias {
  if (sizeOf(item.expression) <= MAX_EXPANDED_SIZE) return item;
  throw new MillraceError(
    'NESTING_TOO_DEEP',
    `\`${item.name}\` has over a million parts with the aliases in it written out. Select some of them in a subquery.`,
  );
}

function sizeOf(expression: Expression): number {
  const size = sizes.get(expression) ?? childrenOf(expression).reduce((sum, child) => sum + sizeOf(child), 1);
  if (size > 1) sizes.set(expression, size);
  return size;
}

function bindItem(syntax: Syntax, scope: Scope): Alias {
  if (syntax.kind === 'alias' && syntax.names.length !== 1) {
    throw new MillraceError(
      'MULTI_ALIAS_WITHOUT_GENERATOR',
      `${spell(syntax.operand)} is one column, so it takes one name.`,
    );
  }
  // A subquery knows its name only once it is bound.
  const expression = bind(syntax, scope);
  return alias(columnName(syntax, scope.relation), expression);
}
