import { EngineProcess } from './engine-process.js';
import type { Entrant } from './suite.js';

const keyOf = ({ engine, command, keeps }: Entrant) => JSON.stringify([engine, command, keeps]);

/** The processes that wait, with their tables loaded, for the next case. */
export class KeptProcesses {
  readonly #waiting = new Map<string, EngineProcess>();

  take(entrant: Entrant): EngineProcess {
    const child = this.#waiting.get(keyOf(entrant)) ?? new EngineProcess(entrant.command);
    this.#waiting.delete(keyOf(entrant));
    return child;
  }

  async giveBack(entrant: Entrant, child: EngineProcess): Promise<void> {
    if (entrant.keeps === undefined) await child.close();
    else this.#waiting.set(keyOf(entrant), child);
  }

  /** Ends those that none of the entrants can use. */
  async keepFor(entrants: readonly Entrant[]): Promise<void> {
    const wanted = new Set(entrants.map(keyOf));
    for (const [key, child] of this.#waiting) {
      if (wanted.has(key)) continue;
      this.#waiting.delete(key);
      await child.close();
    }
  }
}
