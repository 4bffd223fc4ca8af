import { INT, isIntegral, isNumeric, sameType } from '../../columnar/data-type.js';
import { formatType } from '../../columnar/type-name.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { describeArgument } from '../emit-expression.js';
import type { Expression, Frame, FrameBound, SortKey } from '../expression.js';
import { type FrameBoundSyntax, frameOf, type Syntax, type WindowSyntax } from '../syntax.js';
import { castTo } from './calls.js';

type Bind = (syntax: Syntax) => Expression;
type OffsetSyntax = Extract<FrameBoundSyntax, { offset: Syntax }>;

const mismatch = (message: string): MillraceError => new MillraceError('DATATYPE_MISMATCH', message);

/** The order comes back too: a date becomes a timestamp where an offset is in hours. */
export function bindFrame(
  window: WindowSyntax,
  orderBy: readonly SortKey[],
  bind: Bind,
): { frame: Frame; orderBy: readonly SortKey[] } {
  const { unit, start, end } = frameOf(window);
  if (start.kind === 'unboundedFollowing' || end.kind === 'unboundedPreceding') {
    throw mismatch('A frame cannot start at UNBOUNDED FOLLOWING or end at UNBOUNDED PRECEDING. Swap its bounds.');
  }
  const [from, to] = [start, end].map((bound) => ('offset' in bound ? signedOffset(bound, unit, bind) : undefined));
  if (from !== undefined && to !== undefined && from > to) {
    throw mismatch(`This frame starts (at ${from}) after it ends (at ${to}). Swap its bounds.`);
  }
  const bindBound = (bound: FrameBoundSyntax, offset: number | undefined): FrameBound => {
    if (bound.kind === 'unboundedPreceding' || bound.kind === 'unboundedFollowing') return { kind: 'unbounded' };
    if (unit === 'rows') return { kind: 'rows', offset: offset ?? 0 };
    if (orderBy.length === 0) throw mismatch('A range frame needs an order. Add ORDER BY to the window.');
    return 'offset' in bound ? { kind: 'value', limit: bindLimit(bound, window, orderBy, bind) } : { kind: 'peers' };
  };
  const bounds = [bindBound(start, from), bindBound(end, to)];
  const limits = bounds.flatMap((bound) => (bound.kind === 'value' ? [bound.limit] : []));
  const type = limits.find((limit) => !sameType(limit.type, orderBy[0].expression.type))?.type;
  if (type === undefined) return { frame: { start: bounds[0], end: bounds[1] }, orderBy };
  const [first, last] = bounds.map((bound) =>
    bound.kind === 'value' ? { ...bound, limit: castTo(bound.limit, type) } : bound,
  );
  return {
    frame: { start: first, end: last },
    orderBy: [{ ...orderBy[0], expression: castTo(orderBy[0].expression, type) }],
  };
}

function isInterval(offset: Syntax): boolean {
  return offset.kind === 'call' && offset.name === 'interval';
}

/** Negative for PRECEDING. An interval is no number, and gives nothing. */
function signedOffset({ kind, offset }: OffsetSyntax, unit: 'rows' | 'range', bind: Bind): number | undefined {
  if (isInterval(offset) && unit === 'range') return undefined;
  const { type, constant } = describeArgument(bind(offset));
  if (constant === undefined || constant === null) {
    throw new MillraceError('INVALID_SQL_SYNTAX', "A frame's offset must be a constant, and not null.");
  }
  if (!(unit === 'rows' ? isIntegral(type) : isNumeric(type))) {
    const expected = unit === 'rows' ? 'a whole number' : 'a number or an interval';
    throw mismatch(`The offset of a ${unit} frame must be ${expected}, but is ${formatType(type)}.`);
  }
  return kind === 'preceding' ? 0 - Number(constant) : Number(constant);
}

/** The row's sort key, moved by the offset. As in Spark, a number is first cast to the key's type. */
function bindLimit(
  { kind, offset }: OffsetSyntax,
  window: WindowSyntax,
  orderBy: readonly SortKey[],
  bind: Bind,
): Expression {
  if (orderBy.length > 1)
    throw mismatch('A range frame with an offset needs just one sort key. Use a rows frame, or one key.');
  const [{ expression, descending }] = orderBy;
  const { type } = expression;
  const fits = type.kind === 'date' || (isInterval(offset) ? type.kind === 'timestamp' : isNumeric(type));
  if (!fits) {
    throw mismatch(
      `A range frame over ${formatType(type)} cannot have this offset. Numbers take a number, timestamps an interval, and dates either.`,
    );
  }
  const amount: Syntax = isInterval(offset)
    ? offset
    : { kind: 'cast', name: 'cast', operand: offset, type: isNumeric(type) ? type : INT };
  const [written] = window.orderBy;
  const key = written.kind === 'order' ? written.operand : written;
  return bind({ kind: 'call', name: (kind === 'preceding') === descending ? '+' : '-', args: [key, amount] });
}
