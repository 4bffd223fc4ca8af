import { MillraceError } from '../errors/millrace-error.js';
import { evaluateConstant, isConstant } from '../plan/emit-expression.js';
import { type Call, type Expression, literal } from '../plan/expression.js';
import { mapChildren } from '../plan/expression-tree.js';
import { mapExpressions } from '../plan/plan-tree.js';
import { mayRunAway } from '../plan/runaway.js';
import type { Rule } from './rule.js';

/** What is the same for every row is computed once, here. */
export const foldConstants: Rule = {
  name: 'fold-constants',
  rewrite(plan) {
    const folded = mapExpressions(plan, fold);
    return folded.kind === 'filter' && is(folded.predicate, true) ? folded.input : folded;
  },
};

function fold(original: Expression): Expression {
  const expression = mapChildren(original, fold);
  if (expression.kind !== 'call') return expression;
  if (expression.args.every(({ kind }) => kind === 'literal' || kind === 'lambda') && isConstant(expression)) {
    return mayRunAway(expression) ? expression : evaluated(expression);
  }
  return expression.name === 'and' || expression.name === 'or' ? withoutNeutrals(expression) : expression;
}

function evaluated(call: Call): Expression {
  try {
    return literal(call.type, evaluateConstant(call));
  } catch (error) {
    // It is an error only if some row reaches it.
    if (error instanceof MillraceError) return call;
    throw error;
  }
}

function withoutNeutrals(call: Call): Expression {
  const neutral = call.name === 'and';
  const decisive = call.args.find((arg) => is(arg, !neutral));
  if (decisive) return decisive;
  const args = call.args.filter((arg) => !is(arg, neutral));
  if (args.length === call.args.length) return call;
  return args.length === 1 ? args[0] : { ...call, args };
}

function is(expression: Expression, value: boolean): boolean {
  return expression.kind === 'literal' && expression.value === value;
}
