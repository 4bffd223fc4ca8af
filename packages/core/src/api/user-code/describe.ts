import { pathToFileURL } from 'node:url';
import { checkOptionNames, invalidArgument } from '../../errors/arguments.js';
import { MillraceError } from '../../errors/millrace-error.js';
import type { UserCode } from '../../functions/user-code.js';
import { isRecord } from '../from-javascript.js';

/** A function that the workers import, so that it can use all that its module has. */
export interface ModuleFunction {
  /** As a rule `new URL('./functions.js', import.meta.url)`. A relative path starts from the working directory. */
  readonly module: URL | string;
  /** By default, the default export. */
  readonly export?: string;
}

/** Named, not imported: only workers need the parser that it brings. */
const LOADER = { module: new URL('./load.js', import.meta.url).href, name: 'load' };

let functionsDescribed = 0;

/** `owner` is `udf` or `mapBatches`. A function with no name of its own takes that one. */
export function describeCode(given: ((...args: never[]) => unknown) | ModuleFunction, owner: string): UserCode {
  const shared = { kind: 'userCode', id: ++functionsDescribed, loader: LOADER } as const;
  if (typeof given === 'function') return { ...shared, name: given.name || owner, from: { source: sourceOf(given) } };
  if (!isRecord(given)) throw invalidArgument(`The function of ${owner}`, 'a function, or { module, export }', given);
  checkOptionNames(owner, given, ['module', 'export']);
  const { module, export: name = 'default' } = given;
  if (typeof name !== 'string') throw invalidArgument('export', 'a name', name);
  return { ...shared, name: name === 'default' ? owner : name, from: { module: urlOf(module), export: name } };
}

function sourceOf(fn: (...args: never[]) => unknown): string {
  const source = Function.prototype.toString.call(fn);
  if (!/\{\s*\[native code\]\s*\}$/.test(source)) return source;
  throw new MillraceError(
    'UDF_NOT_SERIALIZABLE',
    `\`${fn.name}\` is built in or bound, so it has no text to send to the workers. Call it from an arrow function, as in (x) => Math.sqrt(x).`,
  );
}

function urlOf(module: URL | string): string {
  if (typeof module !== 'string' && !(module instanceof URL))
    throw invalidArgument('module', 'a URL or a path', module);
  const text = String(module);
  if (text.startsWith('file:')) return text;
  if (module instanceof URL) throw invalidArgument('module', 'a file', text);
  return pathToFileURL(text).href;
}
