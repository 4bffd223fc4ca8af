import { NEVER, type Operand, orNull, present } from '../codegen/code-writer.js';
import type { Value } from '../columnar/value.js';
import { choose } from './choice.js';
import type { CallSite, Kernel, ResolvedCall } from './definition.js';

/** Takes and gives `Value`s of the signature's types. An int result must be an int32 and a long one a `Long`. */
export type Compute = (...args: never[]) => Value;

/**
 * A kernel for a function that is null when an argument is. `write` is given operands that are not null. As in Spark,
 * the arguments after a null one are not computed, and so cannot fail.
 */
export function strict(write: (operands: readonly Operand[], call: CallSite) => Operand): Kernel {
  return {
    propagatesNull: true,
    emit(call) {
      const operands: Operand[] = [];
      while (operands.length < call.args.length) {
        const operand = call.evaluate(operands.length);
        if (operand.isNull === NEVER) operands.push(operand);
        else {
          return choose(call, (choice) => {
            for (let at = operands.length, first = at; at < call.args.length; at++) {
              const next = at === first ? operand : call.evaluate(at);
              choice.nullIf(next.isNull);
              operands.push({ ...next, isNull: NEVER });
            }
            return write(operands, call);
          });
        }
      }
      return write(operands, call);
    },
  };
}

/**
 * A kernel from a source fragment, for a function that is null just when an argument is. `write` is given operands
 * that are not null. It may write statements first, and returns the source of the result.
 */
export function fragment(write: (operands: readonly Operand[], call: CallSite) => string): Kernel {
  return strict((operands, call) => present(call.code.define(write(operands, call))));
}

/** A kernel from a plain function, which never sees a null argument and may return null. */
export function plain(compute: Compute): Kernel {
  return prepared(() => compute);
}

/** Like `plain`, for a function that depends on the call's types or constants: a compiled pattern, say. */
export function prepared(prepare: (call: ResolvedCall) => Compute): Kernel {
  return strict((operands, call) => nullable(call, invoke(call, prepare(call), valuesOf(operands))));
}

/** Like `plain`, for a function that never returns null, which spares the checks that would follow it. */
export function total(compute: Compute): Kernel {
  return fragment((operands, call) => invoke(call, compute, valuesOf(operands)));
}

/** Like `prepared`, for a function that is given null arguments too. */
export function nullAware(prepare: (call: ResolvedCall) => Compute): Kernel {
  return {
    propagatesNull: false,
    emit: (call) => nullable(call, invoke(call, prepare(call), evaluateAll(call).map(orNull))),
  };
}

export function evaluateAll(call: CallSite): Operand[] {
  return call.args.map((_, position) => call.evaluate(position));
}

export function valuesOf(operands: readonly Operand[]): string[] {
  return operands.map((operand) => operand.value);
}

/** The operand for source that gives a `Value`, which may be `null`. */
export function nullable({ code }: CallSite, source: string): Operand {
  const value = code.define(source);
  return { value, isNull: `(${value} === null)` };
}

/** The function's name in the text keeps two functions from sharing one compiled loop, and so one call site. */
function invoke({ code, name }: CallSite, compute: Compute, args: readonly string[]): string {
  return `${code.constant(compute, `${name.replace(/\W/g, '')}_`)}(${args.join(', ')})`;
}

const MAX_REMEMBERED = 1000;

/** Makes each pattern, format or path once. As a rule it is a constant, which the first comparison finds. */
export function remembering<T>(make: (text: string) => T): (text: string) => T {
  const made = new Map<string, T>();
  let lastText: string | undefined;
  let last: T;
  return (text) => {
    if (text === lastText) return last;
    if (made.size >= MAX_REMEMBERED) made.clear();
    if (!made.has(text)) made.set(text, make(text));
    last = made.get(text) as T;
    lastText = text;
    return last;
  };
}
