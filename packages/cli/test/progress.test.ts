import { describe, expect, test } from 'vitest';
import { HAS_TERMINAL, lines, RATINGS, workspace } from './support.js';

const { onTerminal } = workspace({
  'ratings.csv': lines([['user', 'item', 'rating'], ...RATINGS]),
  'fit.ts': `import { ALS } from '@millrace/ml';
    export default async ({ session }) => new ALS({ maxIter: 1e6 }).fit(await session.read.csv('ratings.csv'));`,
});

describe.skipIf(!HAS_TERMINAL)('on a terminal, work that would take very long shows the time left', () => {
  const train = ['train', 'ratings.csv', '--out', 'a.model'];
  test.each([
    ['tasks', ['sql', 'select sum(id % 7) from range(20000000000)']],
    ['iterations', ['run', 'fit.ts']],
    ['iterations', [...train, '--max-iter', '1000000']],
    ['fits', [...train, '--tune', '--max-iter', '200']],
  ])('by %s in %j', async (noun, args) => {
    const { waitFor, type, ended } = onTerminal([...args, '--workers', '1']);
    await waitFor(new RegExp(`[█░]{20} \\d+/\\d+ ${noun} .*, [\\d min]+ s left`));
    type('\x03');
    expect((await ended).status).toBe(130);
  });
});
