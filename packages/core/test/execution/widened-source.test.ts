import { expect, test } from 'vitest';
import { frameFromSource } from '../../dist/api/session.js';
import { DOUBLE, INT } from '../../dist/columnar/data-type.js';
import { valuesSource } from '../../dist/io/memory/block-source.js';
import { testSession } from '../support/sessions.js';

const session = testSession();

/** A frame of the int 1, until `widen` makes it the double 1.5. */
function widening() {
  let current = valuesSource([{ name: 'x', type: INT }], [[1]]);
  const frame = frameFromSource(session, {
    ...current,
    get schema() {
      return current.schema;
    },
    open: (request, job) => current.open(request, job),
  });
  const widen = () => {
    current = valuesSource([{ name: 'x', type: DOUBLE }], [[1.5]]);
  };
  return { frame, widen };
}

test.each([
  ['read directly', (frame) => frame.selectExpr('x + 1 as y')],
  ['behind a cache', (frame) => frame.cache().selectExpr('x + 1 as y')],
  ['in a subquery', () => session.sql('select (select max(x) from widening) + 1 as y')],
])('an action is planned again if its source, %s, is widened before it is opened', async (_, query) => {
  const { frame, widen } = widening();
  frame.createOrReplaceTempView('widening');
  const result = query(frame);
  widen();
  expect(await result.collect()).toEqual([{ y: 2.5 }]);
});

test('a frame of another source keeps its cached rows', async () => {
  const other = session.range(3).selectExpr('rand() as r').cache();
  const before = await other.collect();
  const { frame, widen } = widening();
  widen();
  expect(await frame.collect()).toEqual([{ x: 1.5 }]);
  expect(await other.collect()).toEqual(before);
});
