import { pathToFileURL } from 'node:url';

type Job = (context: object) => Promise<void>;

/**
 * Runs the script's top level, and gives its default function. If it has none, `onNone` is called: for an ES module
 * without a default export, before any of the script has run.
 */
export async function loadScript(path: string, onNone: (() => void) | undefined): Promise<Job | undefined> {
  const url = pathToFileURL(path).href;
  if (onNone && !(await linksDefault(url))) {
    onNone();
    await import(url);
    return undefined;
  }
  const { default: exported } = await import(url);
  // A CommonJS file's default export is one level down.
  const job = exported?.default ?? exported;
  if (typeof job === 'function') return job;
  onNone?.();
  return undefined;
}

/** Modules are linked before they run, so a missing export fails first. If it is there, the script runs. */
async function linksDefault(url: string): Promise<boolean> {
  try {
    await import(`data:text/javascript,${encodeURIComponent(`export { default } from ${JSON.stringify(url)};`)}`);
    return true;
  } catch (error) {
    if (error instanceof SyntaxError && error.message.includes(`'${url}' does not provide an export`)) return false;
    throw error;
  }
}
