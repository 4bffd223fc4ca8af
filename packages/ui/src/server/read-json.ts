import type { IncomingMessage } from 'node:http';
import { MillraceError } from '@millrace/core';

const MOST_BYTES = 1_000_000;
/** A client that is cut off while it sends sees a broken pipe and not our answer, so this much is read and dropped. */
const MOST_DRAINED_BYTES = 64 * MOST_BYTES;

export async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes <= MOST_BYTES) chunks.push(chunk);
    else if (bytes > MOST_DRAINED_BYTES) break;
  }
  if (bytes > MOST_BYTES) throw new MillraceError('BODY_TOO_LARGE', 'The body is larger than 1 MB. Send less.');
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks)));
  } catch (cause) {
    throw new MillraceError('MALFORMED_REQUEST', `The body is not JSON: ${(cause as Error).message}.`, { cause });
  }
}
