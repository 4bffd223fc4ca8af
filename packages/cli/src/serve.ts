import { loadModel } from '@millrace/ml';
import { serveModel } from '@millrace/ui';
import { readItems } from './files/read-items.js';
import type { ReadFlags, ServeFlags, SessionFlags } from './options.js';
import { openSession } from './session.js';
import { goOnWhenPipeCloses, interruption } from './terminal/exit.js';

/** `millrace serve`. It runs until it is interrupted, which is no failure. */
export async function serve(path: string, flags: ServeFlags & SessionFlags & ReadFlags): Promise<void> {
  goOnWhenPipeCloses();
  const model = await loadModel(path);
  const session = await openSession(flags);
  const items = flags.items === undefined ? undefined : await readItems(session, flags.items, model, flags);
  const server = await serveModel(model, { items, port: flags.port, host: flags.host });
  await session.stop();
  const interrupted = interruption();
  console.log(`Serving on ${server.url} (Ctrl-C ends it)`);
  await interrupted;
  await server.close();
}
