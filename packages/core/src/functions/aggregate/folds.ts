import type { CodeWriter } from '../../codegen/code-writer.js';
import { BOOLEAN, type DataType, DOUBLE, INT, isIntegral, isWide, LONG } from '../../columnar/data-type.js';
import type { AggregateFunction, FunctionFamily, TypeRule } from '../definition.js';
import { checkArity, takes, wrongArgumentType } from '../type-rules.js';
import { extremeAccumulator, joinWords } from './extreme.js';
import { SlotAccumulator } from './slot-accumulator.js';
import type { SlotRecipe } from './slot-recipe.js';
import { rowCount } from './sum.js';

/** Folds each of `width` numbers by an operator. The last slot tells whether there was a row. */
function fold(operator: string, identity: number, width: 1 | 2): SlotRecipe {
  const add = (code: CodeWriter, slots: readonly string[], other: readonly string[]): void => {
    for (let at = 0; at < width; at++) code.line(`${slots[at]} ${operator}= ${other[at]};`);
    code.line(`${slots[width]} += ${other[width]};`);
  };
  return {
    empty: [...new Array(width).fill(identity), 0],
    update: (code, slots, [{ value, words }]) =>
      add(code, slots, words ? [words.high, words.unsignedLow, '1'] : [value, '1']),
    merge: add,
    finish: (code, slots) => ({
      value: width === 1 ? slots[0] : code.call(joinWords, slots[0], `${slots[1]} >>> 0`),
      isNull: `(${slots[width]} === 0)`,
    }),
  };
}

const trueCount: SlotRecipe = {
  ...rowCount,
  ignoresValues: false,
  update: (code, [count], [{ value }]) => code.line(`${count} += +${value};`),
};

const integerRule: TypeRule = (args, name) => {
  checkArity(name, args, 1);
  const type: DataType = args[0].type.kind === 'null' ? INT : args[0].type;
  if (!isIntegral(type)) throw wrongArgumentType(name, 0, 'an int or a long', type);
  return { parameters: [type], returns: type };
};

function logical([name, ...aliases]: readonly string[], keeps: '<' | '>', summary: string): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    aliases,
    usage: `${name}(condition)`,
    summary,
    resolve: takes([BOOLEAN], BOOLEAN),
    mergeable: true,
    accumulator: (_, memory) => extremeAccumulator(keeps, BOOLEAN, memory),
  };
}

function bitwise(name: string, operator: string, identity: number, summary: string): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    usage: `${name}(integer)`,
    summary,
    resolve: integerRule,
    mergeable: true,
    accumulator: ({ returns }, memory) =>
      new SlotAccumulator(fold(operator, identity, isWide(returns) ? 2 : 1), returns, memory),
  };
}

export const foldingAggregates: FunctionFamily = {
  title: 'Conditions, bits and products',
  functions: [
    {
      kind: 'aggregate',
      name: 'count_if',
      usage: 'count_if(condition)',
      summary: 'The number of rows in which the condition is true.',
      resolve: takes([BOOLEAN], LONG),
      mergeable: true,
      accumulator: (_, memory) => new SlotAccumulator(trueCount, LONG, memory),
    },
    logical(['bool_and', 'every'], '<', 'Whether the condition is true wherever it is not null.'),
    logical(['bool_or', 'some', 'any'], '>', 'Whether the condition is true in some row.'),
    bitwise('bit_and', '&', -1, 'The bits that are set in every value.'),
    bitwise('bit_or', '|', 0, 'The bits that are set in some value.'),
    bitwise('bit_xor', '^', 0, 'The bits that are set in an odd number of values.'),
    {
      kind: 'aggregate',
      name: 'product',
      usage: 'product(number)',
      summary: 'The product, as a double.',
      resolve: takes([DOUBLE], DOUBLE),
      mergeable: true,
      accumulator: (_, memory) => new SlotAccumulator(fold('*', 1, 1), DOUBLE, memory),
    },
  ],
};
