import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { Random } from '@millrace/examples/generate';

type Route = 'users' | 'similar' | 'newcomers';

/** Each request draws its route from one of these lists. */
export const MIXES = {
  mixed: [...Array<Route>(8).fill('users'), 'similar', 'newcomers'],
  users: ['users'],
  similar: ['similar'],
  newcomers: ['newcomers'],
} satisfies Record<string, Route[]>;

const K = 10;
const NEWCOMER_RATINGS = 5;
const TIMEOUT_MS = 10_000;

interface Load {
  readonly connections: number;
  readonly users: number;
  readonly items: number;
  readonly mix: readonly Route[];
}

export interface Tally {
  /** Of each request that was answered with a full list, in milliseconds. */
  readonly latencies: number[];
  readonly errors: string[];
}

/** Connections that each ask again as soon as they have an answer. */
export class Clients {
  readonly #url: string;
  readonly #load: Load;
  readonly #agent = new Agent({ keepAlive: true, timeout: TIMEOUT_MS });
  readonly #random = new Random(1);
  readonly #running: Promise<void>[];
  #tally: Tally = { latencies: [], errors: [] };
  #isStopped = false;

  constructor(url: string, load: Load) {
    this.#url = url;
    this.#load = load;
    this.#running = Array.from({ length: load.connections }, () => this.#keepAsking());
  }

  /** What has happened since the last call. */
  takeTally(): Tally {
    const tally = this.#tally;
    this.#tally = { latencies: [], errors: [] };
    return tally;
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await Promise.all(this.#running);
    this.#agent.destroy();
  }

  async #keepAsking(): Promise<void> {
    while (!this.#isStopped) {
      const start = performance.now();
      try {
        await this.#ask();
        this.#tally.latencies.push(performance.now() - start);
      } catch (error) {
        this.#tally.errors.push(String(error));
      }
    }
  }

  async #ask(): Promise<void> {
    const { path, body } = this.#draw();
    const sent = request(this.#url + path, { agent: this.#agent, method: body ? 'POST' : 'GET' });
    sent.on('timeout', () => sent.destroy(new Error(`No answer within ${TIMEOUT_MS} ms.`)));
    const [response] = await once(sent.end(body), 'response');
    const { items, error } = (await json(response)) as { items?: unknown[]; error?: string };
    if (response.statusCode !== 200 || items?.length !== K)
      throw new Error(`Status ${response.statusCode}: ${error ?? `${items?.length} items`}`);
  }

  #draw(): { path: string; body?: string } {
    const { users, items, mix } = this.#load;
    const random = this.#random;
    switch (random.pick(mix)) {
      case 'users':
        return { path: `/api/users/${random.below(users)}/recommendations?k=${K}` };
      case 'similar':
        return { path: `/api/items/${random.below(items)}/similar?k=${K}` };
      case 'newcomers': {
        const rate = () => ({ item: random.below(items), rating: 1 + random.below(5) });
        const ratings = Array.from({ length: NEWCOMER_RATINGS }, rate);
        return { path: '/api/recommendations', body: JSON.stringify({ ratings, k: K }) };
      }
    }
  }
}
