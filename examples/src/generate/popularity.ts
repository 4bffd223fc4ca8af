import type { Random } from './random.js';

/** The spread of log popularity. It leaves the median movie a handful of ratings, as in MovieLens. */
const LOG_SPREAD = 3;
/** The most popular movies level off at this many standard deviations, or a few would take most ratings. */
const PLATEAU = 3.6;
const TRIES = 6;

/** Draws the movies that each user rates: popular ones more often, and none twice. */
export class Popularity {
  /** Each movie's log popularity, in standard deviations. */
  readonly fame: Float64Array;
  readonly #byFame: Int32Array;
  readonly #lastUser: Int32Array;
  readonly #table: AliasTable;
  readonly #random: Random;
  #user = 0;

  constructor(movies: number, random: Random) {
    const fame = Float64Array.from({ length: movies }, () => random.normal());
    this.fame = fame;
    this.#byFame = Int32Array.from(fame.keys()).sort((a, b) => fame[b] - fame[a]);
    this.#lastUser = new Int32Array(movies);
    this.#table = aliasTable(fame.map((z) => 1 / (Math.exp(-LOG_SPREAD * z) + Math.exp(-LOG_SPREAD * PLATEAU))));
    this.#random = random;
  }

  /** Fills `chosen` with distinct movies in rising order. */
  drawInto(chosen: Int32Array): void {
    const user = ++this.#user;
    const lastUser = this.#lastUser;
    let nextFamous = 0;
    for (let i = 0; i < chosen.length; i++) {
      let movie = this.#draw();
      for (let tries = 1; lastUser[movie] === user; tries++) {
        // A user who has seen nearly all that is popular would draw for ever: take the best known of the rest.
        movie = tries < TRIES ? this.#draw() : this.#byFame[nextFamous++];
      }
      lastUser[movie] = user;
      chosen[i] = movie;
    }
    chosen.sort();
  }

  #draw(): number {
    const { keep, alias } = this.#table;
    const slot = this.#random.below(keep.length);
    return this.#random.next() < keep[slot] ? slot : alias[slot];
  }
}

/** Walker's alias method: a uniform slot stands for itself with chance `keep`, and else for its `alias`. */
interface AliasTable {
  readonly keep: Float64Array;
  readonly alias: Int32Array;
}

function aliasTable(weights: Float64Array): AliasTable {
  const mean = weights.reduce((sum, weight) => sum + weight) / weights.length;
  const keep = weights.map((weight) => weight / mean);
  const alias = Int32Array.from(keep.keys());
  const light = [...alias].filter((slot) => keep[slot] < 1);
  const heavy = [...alias].filter((slot) => keep[slot] >= 1);
  for (let i = 0, donor = 0; i < light.length && donor < heavy.length; i++) {
    alias[light[i]] = heavy[donor];
    keep[heavy[donor]] -= 1 - keep[light[i]];
    if (keep[heavy[donor]] < 1) light.push(heavy[donor++]);
  }
  return { keep, alias };
}
