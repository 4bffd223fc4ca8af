import { readdir, readFile } from 'node:fs/promises';
import type { HttpBindings } from '@hono/node-server';
import { MillraceError } from '@millrace/core';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { errorResponse } from './error-response.js';

export type App = Hono<{ Bindings: HttpBindings }>;

const PAGES = new URL('../pages/', import.meta.url);
const POLICY = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

/** Serves a built page at `/`. Each built file is a route of its own, so no request's path ever reaches the disk. */
export async function createApp(page: 'dashboard' | 'jobs'): Promise<App> {
  const app: App = new Hono();
  const serveFile = async (route: string, file: string, cacheControl: string): Promise<void> => {
    const body = await readFile(new URL(file, PAGES), 'utf8');
    const headers = {
      'content-type': getMimeType(file) ?? 'text/plain',
      'cache-control': cacheControl,
      'content-security-policy': POLICY,
      'x-content-type-options': 'nosniff',
    };
    app.get(route, () => new Response(body, { headers }));
  };
  await serveFile('/', `${page}.html`, 'no-cache');
  // An asset's name holds the hash of its content.
  for (const name of await readdir(new URL('assets/', PAGES)))
    await serveFile(`/assets/${name}`, `assets/${name}`, 'max-age=31536000, immutable');

  app.onError((error) => errorResponse(error));
  app.notFound(({ req: { method, path } }) => {
    const allow = ['GET', 'POST'].find((other) => app.router.match(other, path)[0].length > 0);
    if (allow === undefined) return errorResponse(new MillraceError('UNKNOWN_ROUTE', `There is nothing at ${path}.`));
    return errorResponse(new MillraceError('METHOD_NOT_ALLOWED', `${path} takes ${allow}, not ${method}.`), { allow });
  });
  return app;
}
