import { BOOLEAN, INT, NULL } from '../../columnar/data-type.js';
import { MillraceError } from '../../errors/millrace-error.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { type Expression, literal } from '../expression.js';
import type { CallSyntax, WindowSyntax } from '../syntax.js';

const RESPECTS_NULLS = new Set(['first', 'first_value', 'last', 'last_value', 'any_value', 'lag', 'lead', 'nth_value']);
const IGNORES_NULLS = new Set(['collect_list', 'collect_set']);

/** IGNORE NULLS or RESPECT NULLS becomes a last argument, `ignoreNulls`, where it is not what the function does anyway. */
export function withNullTreatment(
  definition: FunctionDefinition,
  args: Expression[],
  ignoreNulls: boolean | undefined,
): Expression[] {
  const { name } = definition;
  if (ignoreNulls === undefined || ignoreNulls === IGNORES_NULLS.has(name)) return args;
  if (!RESPECTS_NULLS.has(name) && !IGNORES_NULLS.has(name)) {
    throw new MillraceError('INVALID_SQL_SYNTAX', `\`${name}\` does not take IGNORE NULLS.`);
  }
  const isOffset = definition.kind === 'window' && definition.frame === 'offset' && args.length > 0;
  const defaults = isOffset ? [literal(INT, 1), literal(NULL, null)].slice(args.length - 1) : [];
  return [...args, ...defaults, literal(BOOLEAN, ignoreNulls)];
}

export function checkWindowCall(
  { name, distinct, filter }: CallSyntax,
  { orderBy, frame }: WindowSyntax,
  definition: FunctionDefinition,
): void {
  if (distinct) {
    throw new MillraceError(
      'DISTINCT_WINDOW_FUNCTION_UNSUPPORTED',
      `\`${name}\` cannot take DISTINCT over a window. To count distinct values, use size(collect_set(…) OVER …).`,
    );
  }
  if (definition.kind !== 'window') return;
  if (filter) throw new MillraceError('INVALID_SQL_SYNTAX', `\`${name}\` is not an aggregate, so it takes no FILTER.`);
  if (orderBy.length === 0) {
    throw new MillraceError(
      'WINDOW_FUNCTION_FRAME_NOT_ORDERED',
      `\`${name}\` needs an ordered window. Add ORDER BY, or \`orderBy\`, to it.`,
    );
  }
  if (frame === undefined || definition.frame === 'any') return;
  if (frame.unit === definition.frame && frame.start.kind === 'unboundedPreceding' && frame.end.kind === 'currentRow')
    return;
  throw new MillraceError(
    'WINDOW_FUNCTION_AND_FRAME_MISMATCH',
    `\`${name}\` sets its own frame. Give it a window without one.`,
  );
}
