import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

// Node cannot swap two folders, or move several files, in one step. So a writer whose output is complete first leaves
// a note in its staging folder, and from then on any process may take the remaining steps, at any time and twice over.

/** Starts the name of a staging folder, which lies beside its target. */
export const STAGING_PREFIX = '.millrace-';
/** Starts the name of each data file in a folder that was written. */
export const PART_PREFIX = 'part-';
/** In a staging folder: the output, until it takes the target's place. */
export const NEW = 'new';
/** In a staging folder: the old output, once it has been moved out of the way. */
const OLD = 'old';
/** The notes, each of which holds the target's name. */
const REPLACING = 'replacing';
const APPENDING = 'appending';
const SUCCESS = '_SUCCESS';

/** Where a path leads. A link is followed even while its target is out of the way. */
export function realTarget(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolve(realpathSync(dirname(path)), readlinkSync(path)) : resolve(path);
}

export function markFinished(folder: string): void {
  writeFileSync(join(folder, SUCCESS), '');
}

/** Puts the staged output in the target's place. If that fails, the target is as it was. */
export function replace(staging: string, target: string): void {
  writeFileSync(join(staging, REPLACING), basename(target));
  renameSync(target, join(staging, OLD));
  try {
    move(join(staging, NEW), target);
  } catch (thrown) {
    renameSync(join(staging, OLD), target);
    throw thrown;
  }
}

/** Adds the staged parts to the target, which has no `_SUCCESS` meanwhile. If that fails, they are taken out again. */
export function append(staging: string, target: string): void {
  const parts = stagedParts(staging);
  writeFileSync(join(staging, APPENDING), basename(target));
  try {
    moveParts(staging, target, parts);
  } catch (thrown) {
    for (const part of parts) move(join(target, part), join(staging, NEW, part));
    rmSync(join(staging, APPENDING), { force: true });
    markFinished(target);
    throw thrown;
  }
}

/** Completes what writers had begun to publish in a folder. Gives whether there was anything to do. */
export function finishPublications(folder: string, entries: readonly string[] = entriesOf(folder)): boolean {
  const stagings = entries.filter((name) => name.startsWith(STAGING_PREFIX));
  return stagings.map((name) => finish(join(folder, name))).includes(true);
}

/** The same for each output that a folder, or a path that is missing, may be or lie in. */
export function finishPublicationsAbove(path: string): void {
  for (let inner = realTarget(path); inner !== dirname(inner); inner = dirname(inner)) {
    finishPublications(dirname(inner));
    if (existsSync(dirname(inner)) && !basename(inner).includes('=')) return;
  }
}

function finish(staging: string): boolean {
  const replaced = notedTarget(staging, REPLACING);
  if (replaced && !existsSync(replaced) && [OLD, NEW].every((name) => existsSync(join(staging, name)))) {
    move(join(staging, NEW), replaced);
    return true;
  }
  const extended = notedTarget(staging, APPENDING);
  if (!extended || !lstatSync(extended, { throwIfNoEntry: false })?.isDirectory()) return false;
  moveParts(staging, extended, stagedParts(staging));
  return true;
}

/** Another user's note is not acted on, and none can name anything but a neighbour. */
function notedTarget(staging: string, note: string): string | undefined {
  try {
    if (process.getuid && lstatSync(staging).uid !== process.getuid()) return undefined;
    const name = readFileSync(join(staging, note), 'utf8');
    return name === basename(name) && !/^\.{0,2}$/.test(name) ? join(dirname(staging), name) : undefined;
  } catch {
    return undefined;
  }
}

function stagedParts(staging: string): string[] {
  const paths = readdirSync(join(staging, NEW), { recursive: true, encoding: 'utf8' });
  return paths.filter((path) => basename(path).startsWith(PART_PREFIX) && !basename(path).includes('=')).sort();
}

function moveParts(staging: string, target: string, parts: readonly string[]): void {
  rmSync(join(target, SUCCESS), { force: true });
  for (const part of parts) {
    mkdirSync(dirname(join(target, part)), { recursive: true });
    move(join(staging, NEW, part), join(target, part));
  }
  markFinished(target);
  rmSync(join(staging, APPENDING), { force: true });
}

/** A rename that another process may have done first. */
function move(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (thrown) {
    if (existsSync(from) || !existsSync(to)) throw thrown;
  }
}

/** None for a folder that is gone or closed to us, which is for the caller to find and explain. */
function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
