import { describe, expect, test, vi } from 'vitest';
import { collectGarbage } from '../../dist/runtime/collect-garbage.js';
import { scratchFolder } from '../io/scratch-folder.js';
import { failure } from '../support/failures.js';
import { ALWAYS_SPILLS, testSession } from '../support/sessions.js';
import { spillFilesIn } from './spill-files.js';

const { folder } = scratchFolder();
const SOON = { timeout: 30_000 };

function spillingSession() {
  const tempDir = folder({});
  const session = testSession({ ...ALWAYS_SPILLS, tempDir });
  // The folder may go while it is being listed.
  const isEmpty = () => {
    try {
      return spillFilesIn(tempDir).length === 0;
    } catch {
      return false;
    }
  };
  return { session, isEmpty };
}

describe('an iteration that is left half way', () => {
  test('gives back its files once nothing refers to it', async () => {
    const { session, isEmpty } = spillingSession();
    const held = { rows: session.range(1000).orderBy('id')[Symbol.asyncIterator]() };
    await held.rows.next();
    collectGarbage();
    expect([(await held.rows.next()).value, isEmpty()]).toEqual([{ id: 1 }, false]);
    delete held.rows;
    await vi.waitUntil(() => {
      collectGarbage();
      return isEmpty();
    }, SOON);
  });

  test('gives them back when its signal aborts, and fails if it is taken up again', async () => {
    const { session, isEmpty } = spillingSession();
    const controller = new AbortController();
    const rows = session.range(1).toLocalIterator({ signal: controller.signal });
    await rows.next();
    expect(isEmpty()).toBe(false);
    controller.abort();
    await vi.waitUntil(isEmpty, SOON);
    await expect(rows.next()).rejects.toEqual(failure('OPERATION_CANCELED'));
  });
});

test.each([false, true])('unpersist removes the files of a small frame; beside an action: %s', async (isBusy) => {
  const { session, isEmpty } = spillingSession();
  const frame = session.range(1000).cache();
  await frame.count();
  // Rows without columns have no file.
  const other = session.range(2).select()[Symbol.asyncIterator]();
  if (isBusy) await other.next();
  expect(isEmpty()).toBe(false);
  frame.unpersist();
  await vi.waitUntil(isEmpty, SOON);
  await other.return();
});

test('explode repeats a long text a little at a time', async () => {
  // All at once, the 3,000 copies would pass the 2 GB that one column of a batch can hold.
  const [row] = await testSession()
    .sql(`
      select count(*) as copies, sum(octet_length(if(n > 0, text, ''))) as bytes, sum(n) as total
      from (select text, explode(sequence(1, 3000)) as n from (select repeat(cast(id as string), 800000) as text from range(1)))`)
    .collect();
  expect(row).toEqual({ copies: 3000, bytes: 3000 * 800_000, total: (3000 * 3001) / 2 });
}, 120_000);
