import { orNull, present } from '../../codegen/code-writer.js';
import { arrayOf, INT, structOf } from '../../columnar/data-type.js';
import type { Value } from '../../columnar/value.js';
import type { Kernel, ScalarFunction } from '../definition.js';
import { checkArraySize, fail } from '../failures.js';
import { nullAware } from '../kernels.js';
import { scalar } from '../scalar.js';
import { checkArity, constantText, parameter, typesOf, unify } from '../type-rules.js';

/** A list of the arguments at the positions that `isMember` picks. */
function listing(isMember: (position: number) => boolean): Kernel {
  return {
    propagatesNull: false,
    emit(call) {
      const members = [...call.args.keys()].filter(isMember).map((position) => orNull(call.evaluate(position)));
      return present(call.code.define(`[${members.join(', ')}]`));
    },
  };
}

function repeatElement(element: Value, count: number | null): Value {
  if (count === null) return null;
  checkArraySize('array_repeat', count);
  return new Array<Value>(Math.max(count, 0)).fill(element);
}

export const constructors: readonly ScalarFunction[] = [
  scalar(
    'array(element, …)',
    'An array of the arguments.',
    (args, name) => {
      const element = unify(name, typesOf(args));
      return { parameters: args.map(() => element), returns: arrayOf(element) };
    },
    listing(() => true),
  ),
  scalar(
    'array_repeat(element, count)',
    'An array that holds one element so many times.',
    (args, name) => {
      checkArity(name, args, 2);
      return { parameters: [args[0].type, parameter(name, args, 1, INT)], returns: arrayOf(args[0].type) };
    },
    nullAware(() => repeatElement),
  ),
  scalar(
    'struct(value, …)',
    'A struct of the arguments, each field named after its column or alias, or else `col1`, `col2`, ….',
    (args) => ({
      parameters: typesOf(args),
      returns: structOf(args.map(({ name, type }, at) => ({ name: name ?? `col${at + 1}`, type }))),
    }),
    listing(() => true),
  ),
  scalar(
    'named_struct(name, value, …)',
    'A struct from pairs of a constant name and a value.',
    (args, name) => {
      if (args.length % 2 === 1) fail('WRONG_NUM_ARGS', '`named_struct` takes a value after each name.');
      const values = args.filter((_, at) => at % 2 === 1);
      const fields = values.map(({ type }, at) => ({ name: constantText(name, args, 2 * at), type }));
      return { parameters: typesOf(args), returns: structOf(fields) };
    },
    listing((position) => position % 2 === 1),
  ),
];
