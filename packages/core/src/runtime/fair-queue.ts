/** A job, as the queue sees it. */
export interface Client {
  readonly signal: AbortSignal;
  /** The time for which it has had workers, counted on the queue's clock. */
  servedMs: number;
}

interface Waiting {
  readonly client: Client;
  start(): void;
}

/** Gives each free worker to the job that has been served least, so that a small query overtakes a long fit. */
export class FairQueue {
  readonly #waiting: Waiting[] = [];
  #free: number;
  /** A job that arrives or comes back starts from here. From 0, a stream of new jobs would starve an old one. */
  #clockMs = 0;

  constructor(workers: number) {
    this.#free = workers;
  }

  /** It rejects with the signal's reason if that aborts before the job's turn. */
  async run<T>(client: Client, work: () => Promise<T>): Promise<T> {
    client.servedMs = Math.max(client.servedMs, this.#clockMs);
    if (this.#free > 0) this.#free--;
    else await this.#turnOf(client);
    this.#clockMs = Math.max(this.#clockMs, client.servedMs);
    const start = performance.now();
    try {
      return await work();
    } finally {
      client.servedMs += performance.now() - start;
      this.#passOn();
    }
  }

  #turnOf(client: Client): Promise<void> {
    const { signal } = client;
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.splice(this.#waiting.indexOf(waiting), 1);
        reject(signal.reason);
      };
      const start = (): void => {
        signal.removeEventListener('abort', leave);
        resolve();
      };
      const waiting = { client, start };
      signal.addEventListener('abort', leave, { once: true });
      this.#waiting.push(waiting);
    });
  }

  #passOn(): void {
    const waiting = this.#waiting;
    if (waiting.length === 0) {
      this.#free++;
      return;
    }
    const next = waiting.reduce(
      (best, { client }, at) => (client.servedMs < waiting[best].client.servedMs ? at : best),
      0,
    );
    waiting.splice(next, 1)[0].start();
  }
}
