import { createHash, randomBytes } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';

const SUCCESS = '_SUCCESS';

// A staging folder holds these.
/** The files of the tasks. */
const PARTS = 'parts';
/** The output, until it takes the target's place. */
const NEW = 'new';
/** The old output, once it has been moved out of the way. */
const OLD = 'old';
/** Exists while parts are moved into the target, in which some of them would look like all. */
const APPENDING = 'appending';

/**
 * A hidden folder beside the target, in which an output is made and from which renames publish it. The calls that
 * publish are synchronous, so that nothing in this process comes between them.
 */
export class Staging {
  /** Names this write's parts. It starts with the time, so that appended parts sort after earlier ones. */
  readonly id = Date.now().toString(36).padStart(9, '0') + randomBytes(3).toString('hex');
  readonly parts: string;
  readonly output: string;
  readonly #target: string;
  readonly #folder: string;

  constructor(target: string) {
    this.#target = target;
    this.#folder = join(dirname(target), `${prefixOf(target)}${process.pid}-${this.id}`);
    this.parts = join(this.#folder, PARTS);
    this.output = join(this.#folder, NEW);
    mkdirSync(this.parts, { recursive: true });
  }

  /** Fails with EEXIST if something has taken the target's name. */
  publishNew(): void {
    try {
      // Unlike a rename, this never replaces a file.
      linkSync(this.output, this.#target);
    } catch (thrown) {
      // Folders cannot be linked, and on some file systems nothing can.
      if (existsSync(this.#target)) throw Object.assign(thrown as Error, { code: 'EEXIST' });
      renameSync(this.output, this.#target);
    }
  }

  publishOver(): void {
    const old = statSync(this.#target, { throwIfNoEntry: false });
    const isFolder = statSync(this.output).isDirectory();
    if (old?.isDirectory() === isFolder) chmodSync(this.output, old.mode);
    if (old !== undefined && (isFolder || old.isDirectory())) renameSync(this.#target, join(this.#folder, OLD));
    renameSync(this.output, this.#target);
  }

  /** Moves the given files of the output into the target, which does not look finished meanwhile. */
  publishInto(files: readonly string[]): void {
    writeFileSync(join(this.#folder, APPENDING), '');
    rmSync(join(this.#target, SUCCESS), { force: true });
    for (const file of files) {
      mkdirSync(dirname(join(this.#target, file)), { recursive: true });
      renameSync(join(this.output, file), join(this.#target, file));
    }
    rmSync(join(this.#folder, APPENDING));
    markFinished(this.#target);
  }

  /** Also undoes a publication that failed half-way. */
  remove(): void {
    undo(this.#folder, this.#target);
  }
}

export function markFinished(folder: string): void {
  writeFileSync(join(folder, SUCCESS), '');
}

/** Clears up after processes of this machine that were killed as they wrote to the target. */
export function recover(target: string): void {
  const prefix = prefixOf(target);
  for (const name of existsSync(dirname(target)) ? readdirSync(dirname(target)) : []) {
    if (!name.startsWith(prefix) || isRunning(Number.parseInt(name.slice(prefix.length), 10))) continue;
    undo(join(dirname(target), name), target);
  }
}

function undo(folder: string, target: string): void {
  if (existsSync(join(folder, OLD)) && existsSync(join(folder, NEW)) && !existsSync(target)) {
    renameSync(join(folder, OLD), target);
  }
  if (existsSync(join(folder, APPENDING)) && existsSync(target)) {
    const start = `part${folder.slice(folder.lastIndexOf('-'))}-`;
    for (const file of readdirSync(target, { recursive: true, encoding: 'utf8' })) {
      if (basename(file).startsWith(start)) rmSync(join(target, file));
    }
    markFinished(target);
  }
  rmSync(folder, { recursive: true, force: true });
}

/** A process id means something only on its own machine. */
function prefixOf(target: string): string {
  const hash = createHash('sha256').update(`${hostname()}/${basename(target)}`);
  return `.millrace-${hash.digest('hex').slice(0, 12)}-`;
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
