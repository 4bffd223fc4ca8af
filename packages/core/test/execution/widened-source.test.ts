import { expect, test } from 'vitest';
import { frameFromSource } from '../../dist/api/session.js';
import { DOUBLE, INT } from '../../dist/columnar/data-type.js';
import { valuesSource } from '../../dist/io/memory/block-source.js';
import { testSession } from '../support/sessions.js';

const session = testSession();

test('an action is planned again if its source is widened before it is opened', async () => {
  let current = valuesSource([{ name: 'x', type: INT }], [[1]]);
  const widening = {
    ...current,
    get schema() {
      return current.schema;
    },
    open: (request, job) => current.open(request, job),
  };
  const frame = frameFromSource(session, widening).selectExpr('x + 1 as y');
  current = valuesSource([{ name: 'x', type: DOUBLE }], [[1.5]]);
  expect(await frame.collect()).toEqual([{ y: 2.5 }]);
});
