import type { Argument, Kernel, ScalarFunction, Signature, TypeRule } from './definition.js';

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

/** One of the meanings of a function. Its result is null when an argument is. */
export interface Overload extends Signature {
  readonly kernel: Kernel;
}

/** It is asked again once the arguments are cast, and must then give the same meaning. */
export type OverloadRule = (args: readonly Argument[], name: string) => Overload;

/** The type rule and the kernel of a function whose meaning depends on its arguments. */
export function overloaded(rule: OverloadRule): [TypeRule, Kernel] {
  return [rule, { propagatesNull: true, emit: (call) => rule(call.args, call.name).kernel.emit(call) }];
}

/** The column name of a function whose last arguments may be left out. Spark writes out their defaults. */
export function withDefaults(name: string, ...defaults: readonly (string | undefined)[]): ScalarOptions {
  return { display: (args) => `${name}(${[...args, ...defaults.slice(args.length)].join(', ')})` };
}
