import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGES = fileURLToPath(new URL('../../../', import.meta.url));
const OWN_CODE = /^[^/\\]+[/\\](dist|src)[/\\]/;
const FRAMES = 40;

/** The nearest line on the stack that is the user's own, such as `job.ts:12`. */
export function callSite(): string | undefined {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES;
  const { stack } = new Error();
  Error.stackTraceLimit = limit;
  for (const frame of String(stack).split('\n')) {
    const [, place, line] = /(?:\(|at (?:async )?)((?:file:\/\/|\/|[A-Z]:\\).*):(\d+):\d+\)?$/.exec(frame) ?? [];
    if (place === undefined) continue;
    const path = place.startsWith('file:') ? fileURLToPath(place) : place;
    const isOurs = path.startsWith(PACKAGES) && OWN_CODE.test(path.slice(PACKAGES.length));
    if (!isOurs && !path.includes('node_modules')) return `${basename(path)}:${line}`;
  }
  return undefined;
}
