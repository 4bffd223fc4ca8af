import { STRING } from '../../columnar/data-type.js';
import type { Origin } from '../../errors/origin.js';
import { literal } from '../../plan/expression.js';
import type { CallSyntax, StarSyntax, Syntax } from '../../plan/syntax.js';

export const STAR: StarSyntax = { kind: 'star', qualifier: [], except: [] };

export function callAt(origin: Origin, name: string, args: readonly Syntax[]): CallSyntax {
  return { kind: 'call', name, args, origin };
}

export function textAt(origin: Origin, text: string): Syntax {
  return { ...literal(STRING, text), origin };
}

/** One call for a whole chain of AND or OR. */
export function chainAt(origin: Origin, name: 'and' | 'or', operands: readonly Syntax[]): Syntax {
  return operands.length === 1 ? operands[0] : callAt(origin, name, operands);
}

/** The values of a row in brackets; anything else is a row of one. */
export function rowValues(syntax: Syntax): readonly Syntax[] {
  return syntax.kind === 'call' && syntax.name === 'struct' ? syntax.args : [syntax];
}
