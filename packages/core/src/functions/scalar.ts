import type { Kernel, ScalarFunction, TypeRule } from './definition.js';

export type ScalarOptions = Partial<Omit<ScalarFunction, 'kind' | 'usage' | 'summary' | 'resolve' | 'kernel'>>;

/** A scalar function, named by the start of its `usage` unless the options name it. */
export function scalar(
  usage: string,
  summary: string,
  resolve: TypeRule,
  kernel: Kernel,
  options?: ScalarOptions,
): ScalarFunction {
  return { kind: 'scalar', name: usage.slice(0, usage.indexOf('(')), usage, summary, resolve, kernel, ...options };
}

/** An operator that stands between its two arguments. */
export function infix(
  symbol: string,
  summary: string,
  resolve: TypeRule,
  kernel: Kernel,
  options?: ScalarOptions,
): ScalarFunction {
  const display = ([a, b]: readonly string[]): string => `(${a} ${symbol} ${b})`;
  return scalar(`a ${symbol} b`, summary, resolve, kernel, { name: symbol, display, ...options });
}
