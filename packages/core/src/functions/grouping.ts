import { INT, LONG } from '../columnar/data-type.js';
import type { FunctionFamily } from './definition.js';
import { checkArity } from './type-rules.js';

export const groupingFunctions: FunctionFamily = {
  title: 'Grouping sets',
  functions: [
    {
      kind: 'grouping',
      name: 'grouping',
      usage: 'grouping(key)',
      summary: "1 if the row's grouping set leaves the key out, else 0.",
      resolve(args, name) {
        checkArity(name, args, 1);
        return { parameters: [args[0].type], returns: INT };
      },
    },
    {
      kind: 'grouping',
      name: 'grouping_id',
      usage: 'grouping_id([key, …])',
      summary: 'The `grouping` of each key as the bits of one number, the first key highest.',
      resolve: (args) => ({ parameters: args.map(({ type }) => type), returns: LONG }),
    },
  ],
};
