import { existsSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { lostSpillFile, spillFailure } from '../errors/spill.js';
import { removeOnExit } from '../io/files/remove-on-exit.js';
import { newTempPath } from '../io/files/temp-dir.js';
import type { TempFile } from '../stage/task.js';

// A folder's state, in shared memory.
const UNUSED = 0;
/** A task is about to make it. */
const WANTED = 1;
/** It will be removed if the process ends. */
const WATCHED = 2;
const CLOSED = 3;

/** A worker waits no longer for a calling thread that is busy. */
const WATCH_WAIT_MS = 1000;

/** Where one task's files go, as plain data. */
export interface TaskPlace {
  readonly folder: string;
  readonly task: number;
  readonly state: Int32Array;
  /** The thread that has the `TempFolder`. */
  readonly keeper: number;
}

/**
 * A folder in `tempDir`, for the tasks that run or have files at one time. The first of them that spills makes it, so
 * most sessions never touch the disk, and it goes with the last.
 */
export class TempFolder {
  readonly #path: string;
  readonly #state = new Int32Array(new SharedArrayBuffer(4));
  readonly #users = new Set<TaskPlace>();
  #tasks = 0;
  #stopWatching: (() => Promise<void>) | undefined;
  #removal: Promise<void> | undefined;

  constructor(tempDir: string) {
    this.#path = newTempPath(tempDir);
    void Promise.resolve(Atomics.waitAsync(this.#state, 0, UNUSED).value).then(() => this.watchIfWanted());
  }

  /** It takes no more tasks then. Its name has been seen, so another user could be the next to make it. */
  get isClosed(): boolean {
    return this.#removal !== undefined;
  }

  /** For one more task. Each place must be left again. */
  enter(): TaskPlace {
    const place = { folder: this.#path, task: ++this.#tasks, state: this.#state, keeper: threadId };
    this.#users.add(place);
    return place;
  }

  /** Call it after each task: one that ran in this thread could not wait for it. */
  watchIfWanted(): void {
    if (Atomics.load(this.#state, 0) !== WANTED) return;
    this.#stopWatching = removeOnExit(this.#path, () => this.#setState(CLOSED));
    this.#setState(WATCHED);
  }

  /** `files` is unknown for a task that did not end. What cannot be removed now goes with the folder. */
  async leave(place: TaskPlace, files?: number): Promise<void> {
    for (let number = 0; files === undefined ? existsSync(pathOf(place, number)) : number < files; number++) {
      await rm(pathOf(place, number), { force: true }).catch(() => {});
    }
    this.#users.delete(place);
    if (this.#users.size === 0 && Atomics.load(this.#state, 0) !== UNUSED) await this.remove();
  }

  /** What cannot be removed is left for a later sweep. */
  remove(): Promise<void> {
    this.#setState(CLOSED);
    this.#removal ??= rm(this.#path, { recursive: true, force: true })
      .catch(() => {})
      .then(this.#stopWatching);
    return this.#removal;
  }

  #setState(state: number): void {
    Atomics.store(this.#state, 0, state);
    Atomics.notify(this.#state, 0);
  }
}

/** In a task. A file of that name may be left from an attempt whose worker died. */
export function createTaskFile(place: TaskPlace, number: number): TempFile {
  const { folder, state, keeper } = place;
  const path = pathOf(place, number);
  if (Atomics.compareExchange(state, 0, UNUSED, WANTED) === UNUSED) Atomics.notify(state, 0);
  if (threadId !== keeper) Atomics.wait(state, 0, WANTED, WATCH_WAIT_MS);
  try {
    if (Atomics.load(state, 0) === CLOSED) throw new Error('the session is ending');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    rmSync(path, { force: true });
    return { path, descriptor: openSync(path, 'wx', 0o600) };
  } catch (thrown) {
    const { code, syscall } = thrown as NodeJS.ErrnoException;
    // Something has removed the folder since it was made.
    throw code === 'ENOENT' && syscall === 'open' ? lostSpillFile(path, 'is missing') : spillFailure(path, thrown);
  }
}

function pathOf({ folder, task }: TaskPlace, number: number): string {
  return join(folder, `${task}-${number}.arrows`);
}
