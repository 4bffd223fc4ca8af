import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';

/** Straight to the socket. A `Response` would pass each answer through a web stream of its own. */
export function sendJson({ env }: { env: HttpBindings }, answer: object): Response {
  const body = JSON.stringify(answer);
  env.outgoing.writeHead(200, {
    'content-type': 'application/json',
    'content-length': Buffer.byteLength(body),
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });
  env.outgoing.end(body);
  return RESPONSE_ALREADY_SENT;
}
