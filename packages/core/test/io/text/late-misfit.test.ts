import { closeSync, openSync, writeSync } from 'node:fs';
import { col, max } from '@millrace/core';
import { expect, test } from 'vitest';
import { reading } from '../reading.js';

const { session, warnings, file } = reading('csv');

const PADDING = 'x'.repeat(4000);
const BLOCKS = 132;
const BLOCK_ROWS = 256;

/** A file of over 128 MB, which is typed from a sample, with one odd row that no piece of the sample holds. */
function largeFile(header, usual, odd) {
  const path = file(header);
  const descriptor = openSync(path, 'a');
  const block = Buffer.from(usual.repeat(BLOCK_ROWS));
  for (let at = 0; at < BLOCKS; at++) {
    writeSync(descriptor, block);
    if (at === BLOCKS - 2) writeSync(descriptor, odd, null, 'latin1');
  }
  closeSync(descriptor);
  warnings.length = 0;
  return path;
}

test('a late value widens its column, a late byte settles the encoding, and the action runs again', async () => {
  const path = largeFile('id,score,name,pad\n', `1,4,a,${PADDING}\n`, '2,4.5,b,\n3000000000,4,Caf\xe9,\n');
  const frame = await session.read.csv(path);
  expect(frame.schema).toMatchObject({ id: 'int', score: 'int' });
  expect(await frame.filter(col('id').gt(1)).select('id', 'score', 'name').collect()).toEqual([
    { id: 2, score: 4.5, name: 'b' },
    { id: 3_000_000_000, score: 4, name: 'Café' },
  ]);
  expect(frame.schema).toMatchObject({ id: 'long', score: 'double' });
  expect(warnings.join('\n')).toMatch(/`score` is double, not int.*windows-1252/s);
  expect(await frame.count()).toBe(BLOCKS * BLOCK_ROWS + 2);
});

test('in JSON a late key adds a column', async () => {
  const frame = await session.read.json(largeFile('', `{"n":1,"pad":"${PADDING}"}\n`, '{"n":2.5,"late":true}\n'));
  expect(frame.schema).toEqual({ n: 'long', pad: 'string' });
  expect(await frame.agg(max('n').as('most')).collect()).toEqual([{ most: 2.5 }]);
  expect(frame.schema).toEqual({ n: 'double', pad: 'string', late: 'boolean' });
});
