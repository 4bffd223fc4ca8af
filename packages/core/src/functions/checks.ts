import { isTrue, orNull, present } from '../codegen/code-writer.js';
import { BOOLEAN, NULL, STRING } from '../columnar/data-type.js';
import { formatType } from '../columnar/type-name.js';
import { ALWAYS_NULL } from './choice.js';
import type { FunctionFamily } from './definition.js';
import { fail } from './failures.js';
import { scalar } from './scalar.js';
import { checkArity, takes, typesOf } from './type-rules.js';

function raise(message: string | null): never {
  return fail('USER_RAISED_EXCEPTION', message ?? 'null');
}

/** Where Spark's name for a type differs from ours. */
const SPARK_NAMES: Readonly<Record<string, string>> = { long: 'bigint', null: 'void' };

export const checks: FunctionFamily = {
  title: 'Checks',
  functions: [
    scalar(
      'typeof(value)',
      "The name of the value's type, as Spark writes it.",
      (args, name) => {
        checkArity(name, args, 1);
        return { parameters: typesOf(args), returns: STRING };
      },
      {
        propagatesNull: false,
        emit({ code, args }) {
          const name = formatType(args[0].type).replace(/`(?:[^`]|``)*`|\w+:?/g, (word) =>
            Object.hasOwn(SPARK_NAMES, word) ? SPARK_NAMES[word] : word,
          );
          return present(code.constant(name));
        },
      },
    ),
    scalar('raise_error(message)', 'Fails the query with the message.', takes([STRING], NULL), {
      propagatesNull: false,
      emit(call) {
        call.code.line(`${call.code.call(raise, orNull(call.evaluate(0)))};`);
        return ALWAYS_NULL;
      },
    }),
    scalar(
      'assert_true(condition[, message])',
      'Null where the condition is true; else fails the query.',
      takes([BOOLEAN, STRING], NULL, 1),
      {
        propagatesNull: false,
        emit({ code, args, evaluate }) {
          code.block(`if (!${isTrue(evaluate(0))})`, () => {
            const message =
              args.length > 1 ? orNull(evaluate(1)) : code.constant('The condition of `assert_true` is not true.');
            code.line(`${code.call(raise, message)};`);
          });
          return ALWAYS_NULL;
        },
      },
    ),
  ],
};
