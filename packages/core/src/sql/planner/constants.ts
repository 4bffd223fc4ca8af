import { isIntegral } from '../../columnar/data-type.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { withOrigin } from '../../errors/origin.js';
import { bind } from '../../plan/analyzer/bind.js';
import { spell } from '../../plan/analyzer/naming.js';
import type { Relation } from '../../plan/analyzer/relation.js';
import { evaluateConstant, isConstant } from '../../plan/emit-expression.js';
import type { Syntax } from '../../plan/syntax.js';

/** The number of rows that LIMIT, OFFSET or TABLESAMPLE asks of a relation. */
export function rowCount(syntax: Syntax, clause: string, relation: Relation): number {
  return withOrigin(syntax.origin, () => {
    const expression = bind(syntax, { relation });
    const count = isIntegral(expression.type) && isConstant(expression) ? evaluateConstant(expression) : null;
    if (count !== null && Number(count) >= 0) return Number(count);
    throw new MillraceError(
      'INVALID_LIMIT_LIKE_EXPRESSION',
      `${clause} takes a constant whole number of at least 0, but was given ${spell(syntax)}.`,
    );
  });
}
