import type { JsonScanner } from './json-scanner.js';
import { copyJson } from './json-text.js';

const EVERY = -1;

/** A member's name, or an index, or `EVERY` element. */
type Step = string | number;

/**
 * How what is found is written: `bare` leaves text without its quotes, and `flat` leaves a list without its brackets.
 * Under `nested` the finds of a `[*]` are always a list; else a single one stands alone.
 */
type Style = 'bare' | 'nested' | 'flat';

/** `$.a.b[0]`, `$['a b']` or `$.a[*].b`; null for anything else. */
export function parseJsonPath(path: string): Step[] | null {
  const matches = [...path.slice(1).matchAll(/\.([^.[]+)|\['([^'?]+)'\]|\[(\d+|\*)\]/gy)];
  if (`$${matches.map(([step]) => step).join('')}` !== path) return null;
  return matches.map(([, name, quotedName, index]) => name ?? quotedName ?? (index === '*' ? EVERY : Number(index)));
}

/** Reads the next value whole, and gives the JSON at the steps from `depth` on, if there is any. */
export function findJson(
  scanner: JsonScanner,
  steps: readonly Step[],
  depth = 0,
  style: Style = 'bare',
): string | undefined {
  const kind = scanner.peek();
  const step = steps[depth];
  if (step === undefined) {
    if (kind === 'text' && style === 'bare') return scanner.readText();
    return kind === 'list' && style === 'flat'
      ? findInEach(scanner, steps, depth, style).join() || undefined
      : copyJson(scanner);
  }
  if (kind !== (typeof step === 'string' ? 'object' : 'list')) return void scanner.skip();
  if (step === EVERY) {
    const isFlattened = steps[depth + 1] === EVERY;
    const found = findInEach(
      scanner,
      steps,
      depth + (isFlattened ? 2 : 1),
      isFlattened || style === 'flat' ? 'flat' : 'nested',
    );
    return found.length > 1 || (found.length === 1 && (isFlattened || style === 'nested'))
      ? `[${found.join()}]`
      : found[0];
  }
  const innerStyle = typeof step === 'number' && steps[depth + 1] === EVERY ? 'nested' : style;
  let found: string | undefined;
  scanner.open();
  for (let index = 0; scanner.hasNext(); index++) {
    const isWanted = kind === 'list' ? index === step : scanner.readKey() === step && scanner.peek() !== 'null';
    if (isWanted && found === undefined) found = findJson(scanner, steps, depth + 1, innerStyle);
    else scanner.skip();
  }
  return found;
}

function findInEach(scanner: JsonScanner, steps: readonly Step[], depth: number, style: Style): string[] {
  const finds = [];
  for (scanner.open(); scanner.hasNext(); ) finds.push(findJson(scanner, steps, depth, style));
  return finds.filter((found) => found !== undefined);
}
