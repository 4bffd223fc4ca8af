import type { PlanInput } from '../engines/millrace-plans.js';
import { nodeCommand } from '../harness/serve.js';
import type { Case, Suite } from '../harness/suite.js';

const command = nodeCommand(new URL('../engines/millrace-plans.js', import.meta.url));

/** Very large queries, each set against one of a tenth its size. */
export const plans: Suite = {
  name: 'plans',
  isExtra: true,
  cases({ workers }) {
    const pair = (shape: PlanInput['shape'], largest: number, what: string): Case[] => {
      const [small, large] = [largest / 10, largest].map((size) => ({
        name: `${size.toLocaleString('en')} ${what}`,
        entrants: [{ engine: 'Millrace', command, input: { shape, size, workers } satisfies PlanInput }],
      }));
      return [small, { ...large, baseline: small.name }];
    };
    return [
      ...pair('newColumns', 1000, 'withColumn, each a new column'),
      ...pair('sameColumn', 1000, 'withColumn, all one column'),
      ...pair('isIn', 10_000, 'values in isIn'),
      ...pair('sqlIn', 10_000, "values in SQL's IN"),
    ];
  },
};
