import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { printWarning } from '../terminal/messages.js';

export const HISTORY_SIZE = 1000;

/** The prompt's statements, kept between runs in a file with one on each line. */
export class History {
  readonly #path = join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'millrace', 'sql-history');
  #entries = this.#read();
  #isSaved = true;

  get newestFirst(): string[] {
    return this.#entries.toReversed();
  }

  add(statement: string): void {
    // Another prompt may have added to the file.
    const earlier = this.#isSaved ? this.#read() : this.#entries;
    const entry = statement.replaceAll('\n', '\\n');
    this.#entries = [...earlier.filter((other) => other !== entry), entry].slice(-HISTORY_SIZE);
    if (!this.#isSaved) return;
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      writeFileSync(this.#path, `${this.#entries.join('\n')}\n`, { mode: 0o600 });
    } catch (error) {
      this.#isSaved = false;
      printWarning(`The history cannot be saved in ${this.#path} (${(error as NodeJS.ErrnoException).code}).`);
    }
  }

  #read(): string[] {
    try {
      return readFileSync(this.#path, 'utf8').split('\n').filter(Boolean);
    } catch {
      return [];
    }
  }
}
