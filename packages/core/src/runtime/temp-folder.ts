import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { spillFailure } from '../errors/spill.js';
import type { TempFile } from '../stage/task.js';

/** A session's folder in `tempDir`. The first task that spills makes it, so most sessions never touch the disk. */
export class TempFolder {
  readonly #path: string;
  #tasks = 0;
  #isWatched = false;
  readonly #removeNow = (): void => rmSync(this.#path, { recursive: true, force: true });

  constructor(tempDir: string) {
    this.#path = resolve(tempDir, `millrace-${process.pid}-${randomBytes(8).toString('hex')}`);
  }

  /** What the paths of one more task's files start with. */
  nextPrefix(): string {
    return resolve(this.#path, `${++this.#tasks}`);
  }

  /** Call it once the folder has files, so that they go when the process ends. */
  watch(): void {
    if (!this.#isWatched) process.on('exit', this.#removeNow);
    this.#isWatched = true;
  }

  async remove(): Promise<void> {
    await rm(this.#path, { recursive: true, force: true });
    process.off('exit', this.#removeNow);
    this.#isWatched = false;
  }
}

/** In a task. A file of that name may be left from an attempt whose worker died. */
export function createTaskFile(prefix: string, number: number): TempFile {
  const path = taskFilePath(prefix, number);
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    rmSync(path, { force: true });
    return { path, descriptor: openSync(path, 'wx', 0o600) };
  } catch (thrown) {
    throw spillFailure(path, thrown);
  }
}

/** `count` is unknown for a task that did not end. What cannot be removed now goes with the folder. */
export async function removeTaskFiles(prefix: string, count?: number): Promise<void> {
  for (let number = 0; count === undefined ? existsSync(taskFilePath(prefix, number)) : number < count; number++) {
    await rm(taskFilePath(prefix, number), { force: true }).catch(() => {});
  }
}

function taskFilePath(prefix: string, number: number): string {
  return `${prefix}-${number}.arrows`;
}
