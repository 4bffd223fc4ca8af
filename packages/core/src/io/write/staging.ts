import { createHash, randomBytes } from 'node:crypto';
import { chmodSync, existsSync, linkSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { isAbandoned, ownerName } from '../files/owner.js';
import { append, finishPublications, NEW, replace, STAGING_PREFIX } from '../files/publication.js';
import { removeOnExit } from '../files/remove-on-exit.js';

/** In a staging folder: the files of the tasks. */
const PARTS = 'parts';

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
  readonly #release: () => Promise<void>;

  constructor(target: string) {
    this.#target = target;
    this.#folder = join(dirname(target), `${prefixOf(target)}${ownerName()}-${this.id}`);
    this.parts = join(this.#folder, PARTS);
    this.output = join(this.#folder, NEW);
    mkdirSync(dirname(target), { recursive: true });
    this.#release = removeOnExit(this.#folder, () => this.#finishPublication());
    try {
      mkdirSync(this.parts, { recursive: true, mode: 0o700 });
    } catch (thrown) {
      void this.#release();
      throw thrown;
    }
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
    if (old !== undefined && (isFolder || old.isDirectory())) replace(this.#folder, this.#target);
    else renameSync(this.output, this.#target);
  }

  publishInto(): void {
    append(this.#folder, this.#target);
  }

  /** If a publication could be neither completed nor undone, this fails rather than remove the only copy. */
  async remove(): Promise<void> {
    try {
      this.#finishPublication();
      await rm(this.#folder, { recursive: true, force: true });
    } finally {
      await this.#release();
    }
  }

  #finishPublication(): void {
    finishPublications(dirname(this.#folder), [basename(this.#folder)]);
  }
}

/** Finishes what killed processes had begun to publish, and removes what they left of the target's. */
export function recover(target: string): void {
  const folder = dirname(target);
  const prefix = prefixOf(target);
  const entries = existsSync(folder) ? readdirSync(folder) : [];
  const left = entries.filter(
    (name) => name.startsWith(prefix) && isAbandoned(join(folder, name), name.slice(prefix.length)),
  );
  finishPublications(folder, entries);
  for (const name of left) rmSync(join(folder, name), { recursive: true, force: true });
}

function prefixOf(target: string): string {
  return `${STAGING_PREFIX}${createHash('sha256').update(basename(target)).digest('hex').slice(0, 12)}-`;
}
