import { BOOLEAN, type DataType, sameType } from '../../columnar/data-type.js';
import { formatType } from '../../columnar/type-name.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { checkCast } from '../../functions/cast/cast-rules.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { lookUpFunction } from '../../functions/registry.js';
import { describeArgument, evaluateConstant } from '../emit-expression.js';
import { type AggregateCall, type Expression, type Literal, literal } from '../expression.js';

// Typed calls from typed arguments: the one place where type rules are applied and casts put in.

/** A call of a scalar function. `names` are the arguments' own names, which `struct` gives to its fields. */
export function call(
  name: string,
  args: readonly Expression[],
  names: readonly (string | undefined)[] = [],
): Expression {
  return { kind: 'call', ...applyTypeRule(lookUpFunction(name), args, names) };
}

export function aggregateCall(
  name: string,
  args: readonly Expression[],
  { distinct = false, filter }: Partial<Pick<AggregateCall, 'distinct' | 'filter'>> = {},
): AggregateCall {
  return { kind: 'aggregate', ...applyTypeRule(lookUpFunction(name), args), distinct, filter };
}

/** For a cast that is known to be allowed. */
export function castTo(expression: Expression, type: DataType): Expression {
  if (sameType(expression.type, type)) return expression;
  if (expression.kind === 'lambda') return { ...expression, type, body: castTo(expression.body, type) };
  if (expression.kind === 'literal' && expression.value === null) return literal(type, null);
  return { kind: 'call', type, name: 'cast', args: [expression] };
}

/** The value of a constant as another type. A cast that is forbidden, or that fails, throws at once. */
export function castConstant(constant: Expression, type: DataType): Literal {
  if (!sameType(constant.type, type)) checkCast('cast', constant.type, type);
  return literal(type, evaluateConstant(castTo(constant, type)));
}

/** `clause` is the subject of the error: "A filter". */
export function asCondition(expression: Expression, clause: string): Expression {
  const { type } = expression;
  if (type.kind === 'boolean' || type.kind === 'null') return castTo(expression, BOOLEAN);
  throw new MillraceError(
    'DATATYPE_MISMATCH',
    `${clause} needs a boolean, but was given ${formatType(type)}. Compare the value with something.`,
  );
}

export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 31);
}

export function applyTypeRule(
  { name, resolve }: FunctionDefinition,
  args: readonly Expression[],
  names: readonly (string | undefined)[] = [],
): { type: DataType; name: string; args: Expression[] } {
  const { parameters, returns } = resolve(
    args.map((arg, at) => describeArgument(arg, names[at])),
    name,
  );
  return { type: returns, name, args: args.map((arg, at) => castTo(arg, parameters[at])) };
}
