import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { MillraceError } from '../../errors/millrace-error.js';
import { didYouMean } from '../../errors/nearest.js';

type Exports = Record<string, unknown>;

const modules = new Map<string, Exports>();

export async function importFunction(module: string, name: string): Promise<(...args: unknown[]) => unknown> {
  const exports = modules.get(module) ?? (await importModule(module));
  modules.set(module, exports);
  // What a CommonJS module exports may be found only on its default export.
  const candidates = [exports[name], (exports.default as Exports | undefined)?.[name]];
  const found = candidates.find((candidate) => typeof candidate === 'function');
  if (found) return found as (...args: unknown[]) => unknown;
  const hint = didYouMean(name, Object.keys(exports));
  throw new MillraceError('UDF_NOT_FOUND', `${module} exports no function named \`${name}\`.${hint}`);
}

async function importModule(module: string): Promise<Exports> {
  try {
    await followTsx();
    return await import(module);
  } catch (cause) {
    const isTypeScript = (cause as NodeJS.ErrnoException)?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
    const advice = isTypeScript
      ? 'Run the script with tsx, or name a compiled file.'
      : 'Check the module and its path.';
    throw new MillraceError('UDF_NOT_FOUND', `A worker could not import ${module}: ${String(cause)}\n${advice}`);
  }
}

let isFollowingTsx = false;

/** tsx may hook only the main thread. If the process runs under it, this thread registers the same copy. */
async function followTsx(): Promise<void> {
  const options = [...process.execArgv, ...(process.env.NODE_OPTIONS?.split(/\s+/) ?? [])];
  const flag = options
    .map((option) => option.replace(/^--\w+=/, ''))
    .find((each) => /^tsx\b|tsx.dist.loader/.test(each));
  if (flag === undefined || isFollowingTsx) return;
  const require = createRequire(flag.startsWith('tsx') ? pathToFileURL('script.js') : flag);
  // The CommonJS build of this API cannot register the hooks for ES modules.
  const manifest = require.resolve('tsx/package.json');
  const api = new URL(require(manifest).exports['./esm/api'].import.default, pathToFileURL(manifest));
  (await import(api.href)).register();
  isFollowingTsx = true;
}
