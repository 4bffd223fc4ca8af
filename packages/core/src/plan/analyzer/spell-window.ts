import { findFunction } from '../../functions/registry.js';
import { type CallSyntax, type FrameBoundSyntax, frameOf, type Syntax, type WindowSyntax } from '../syntax.js';

const BOUND_WORDS = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  preceding: 'PRECEDING',
  currentRow: 'CURRENT ROW',
  following: 'FOLLOWING',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
};

type Spell = (syntax: Syntax) => string;

/** What follows the call in Spark's name for a column that holds a window function. It always shows the frame. */
export function spellWindow(call: CallSyntax, window: WindowSyntax, spell: Spell): string {
  const order = window.orderBy.map(
    (key): Syntax => (key.kind === 'order' ? key : { kind: 'order', operand: key, descending: false }),
  );
  const clause = (words: string, keys: readonly Syntax[]): string =>
    keys.length > 0 ? `${words} ${keys.map(spell).join(', ')} ` : '';
  const nulls = call.ignoreNulls && call.name.toLowerCase() === 'nth_value' ? ' ignore nulls' : '';
  return `${nulls} OVER (${clause('PARTITION BY', window.partitionBy)}${clause('ORDER BY', order)}${spellFrame(call, window, spell)})`;
}

function spellFrame({ name, args }: CallSyntax, window: WindowSyntax, spell: Spell): string {
  const definition = findFunction(name);
  const own = definition?.kind === 'window' ? definition.frame : 'any';
  if (own === 'offset') {
    const offset = (definition?.name === 'lag' ? -1 : 1) * (args.length > 1 ? Number(spell(args[1])) : 1);
    return `ROWS BETWEEN ${offset} FOLLOWING AND ${offset} FOLLOWING`;
  }
  const { unit, start, end } = frameOf(window);
  const spellBound = (bound: FrameBoundSyntax): string =>
    `${'offset' in bound ? `${spell(bound.offset)} ` : ''}${BOUND_WORDS[bound.kind]}`;
  return `${(own === 'any' ? unit : own).toUpperCase()} BETWEEN ${spellBound(start)} AND ${spellBound(end)}`;
}
