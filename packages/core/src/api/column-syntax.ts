import { MillraceError } from '../errors/millrace-error.js';
import type { Syntax } from '../plan/syntax.js';

/** `a`, `a.b`, `` `a.b` `` or `a.*`. */
export function nameSyntax(text: string): Syntax {
  const parts = splitName(text);
  if (parts.at(-1) === '*' && text.endsWith('*')) return { kind: 'star', qualifier: parts.slice(0, -1), except: [] };
  return { kind: 'name', parts, whole: text };
}

/** Splits at the dots outside backquotes. Text that is no such path is one name. */
function splitName(text: string): string[] {
  const part = /`((?:[^`]|``)*)`|[^.`]+/g;
  const matches = [...text.matchAll(part)];
  if (matches.length === 0 || matches.map(([written]) => written).join('.') !== text) return [text];
  return matches.map(([written, quoted]) => quoted?.replaceAll('``', '`') ?? written);
}

/** A CASE that has no ELSE yet has its arguments in pairs. */
export function extendCase(syntax: Syntax, method: string, more: readonly Syntax[]): Syntax {
  if (syntax.kind === 'call' && syntax.name === 'case' && syntax.args.length % 2 === 0)
    return { ...syntax, args: [...syntax.args, ...more] };
  throw new MillraceError(
    'INVALID_WHEN_USAGE',
    `\`${method}\` can only follow a \`when\`, as in when(a, 1).when(b, 2).otherwise(3).`,
  );
}

export function withFilter(syntax: Syntax, filter: Syntax): Syntax {
  if (syntax.kind === 'alias') return { ...syntax, operand: withFilter(syntax.operand, filter) };
  if (syntax.kind === 'call' && !syntax.filter) return { ...syntax, filter };
  throw new MillraceError(
    'INVALID_AGGREGATE_FILTER',
    "Call `filter` once, right on an aggregate, as in sum('a').filter(col('b').gt(0)). For an array, use the function `filter`.",
  );
}
