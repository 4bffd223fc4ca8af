import { anyNull, NEVER, type Operand, orNull, present } from '../codegen/code-writer.js';
import type { Value } from '../columnar/value.js';
import type { CallSite, Kernel, ResolvedCall } from './definition.js';

/** Takes and gives `Value`s of the signature's types. An int result must be an int32 and a long one a `Long`. */
type Compute = (...args: never[]) => Value;

/**
 * A kernel from a source fragment, for a function that is null just when an argument is. `write` is given operands
 * that are not null. It may write statements first, and returns the source of the result.
 */
export function fragment(write: (operands: readonly Operand[], call: CallSite) => string): Kernel {
  return {
    propagatesNull: true,
    emit(call) {
      const { code } = call;
      const operands = evaluateAll(call);
      const test = anyNull(operands);
      if (test === NEVER) return present(code.define(write(operands, call)));
      const isNull = code.define(test, 'isNull');
      // A start of the result's own kind keeps V8 from boxing numbers.
      const value = code.variable(call.returns.kind === 'boolean' ? 'false' : '0');
      code.block(`if (!${isNull})`, () => code.line(`${value} = ${write(operands, call)};`));
      return { value, isNull };
    },
  };
}

/** A kernel from a plain function, which never sees a null argument and may return null. */
export function plain(compute: Compute): Kernel {
  return prepared(() => compute);
}

/** Like `plain`, for a function that depends on the call's types or constants: a compiled pattern, say. */
export function prepared(prepare: (call: ResolvedCall) => Compute): Kernel {
  return {
    propagatesNull: true,
    emit(call) {
      const operands = evaluateAll(call);
      const test = anyNull(operands);
      const result = invoke(
        call,
        prepare(call),
        operands.map((operand) => operand.value),
      );
      return nullable(call, test === NEVER ? result : `${test} ? null : ${result}`);
    },
  };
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

/** The operand for source that gives a `Value`, which may be `null`. */
export function nullable({ code }: CallSite, source: string): Operand {
  const value = code.define(source);
  return { value, isNull: `(${value} === null)` };
}

/** The function's name in the text keeps two functions from sharing one compiled loop, and so one call site. */
function invoke({ code, name }: CallSite, compute: Compute, args: readonly string[]): string {
  return `${code.constant(compute, `${name.replace(/\W/g, '')}_`)}(${args.join(', ')})`;
}
