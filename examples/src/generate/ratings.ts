import { writeCsv } from './csv-writer.js';
import { Popularity } from './popularity.js';
import type { Random } from './random.js';

const MIN_RATINGS = 20;
/** The spread of log activity, which puts the median user near 70 ratings and the mean at twice that. */
const ACTIVITY_SPREAD = 1.39;

// stars = MEAN + user bias + movie bias + user factors · movie factors + noise. The others are standard deviations.
const MEAN = 3.25;
const BIAS = 0.38;
const RANK = 6;
const FACTOR = Math.sqrt(0.45 / Math.sqrt(RANK));
const NOISE = 0.68;
/** Stars gained for each standard deviation of popularity. */
const FAME_BONUS = 0.11;
const WHOLE_STAR_USERS = 0.4;

const FIRST_SECOND = Date.UTC(1996, 0) / 1000;
const LAST_SECOND = Date.UTC(2019, 10) / 1000;

export function writeRatings(path: string, rows: number, users: number, movieIds: Int32Array, random: Random): void {
  const counts = drawRatingCounts(rows, users, movieIds.length, random);
  const popularity = new Popularity(movieIds.length, random);
  const movieBiases = popularity.fame.map((fame) => FAME_BONUS * fame + BIAS * random.normal());
  const movieFactors = Float32Array.from({ length: movieIds.length * RANK }, () => FACTOR * random.normal());
  const userFactors = new Float32Array(RANK);
  const scratch = new Int32Array(movieIds.length);

  writeCsv(path, ['userId', 'movieId', 'rating', 'timestamp'], (writer) => {
    const writeUser = (userId: number, movies: Int32Array) => {
      const userMean = MEAN + BIAS * random.normal();
      for (let k = 0; k < RANK; k++) userFactors[k] = FACTOR * random.normal();
      const step = random.next() < WHOLE_STAR_USERS ? 1 : 0.5;
      const joined = FIRST_SECOND + random.below(LAST_SECOND - FIRST_SECOND);
      const secondsActive = (LAST_SECOND - joined) * random.next() ** 4;
      for (let i = 0; i < movies.length; i++) {
        const movie = movies[i];
        let liking = userMean + movieBiases[movie] + NOISE * random.normal();
        for (let k = 0; k < RANK; k++) liking += userFactors[k] * movieFactors[movie * RANK + k];
        const stars = Math.min(5, Math.max(step, Math.round(liking / step) * step));
        const timestamp = joined + random.below(secondsActive);
        writer.integer(userId).integer(movieIds[movie]);
        writer.decimal(stars * 10, 1).integer(timestamp);
        writer.endRow();
      }
    };
    for (const [user, count] of counts.entries()) {
      const movies = scratch.subarray(0, count);
      popularity.drawInto(movies);
      writeUser(user + 1, movies);
    }
  });
}

/** How many movies each user rates: a minimum and a log-normal share of the rest, adding up to exactly `rows`. */
function drawRatingCounts(rows: number, users: number, movies: number, random: Random): Int32Array {
  const least = Math.min(MIN_RATINGS, rows);
  const most = Math.max(Math.floor(movies / 2), Math.ceil(rows / users));
  const weights = Float64Array.from({ length: users }, () => Math.exp(ACTIVITY_SPREAD * random.normal()));
  const perWeight = (rows - least * users) / weights.reduce((sum, weight) => sum + weight);
  const counts = Int32Array.from(weights, (weight) => Math.min(most, least + Math.floor(weight * perWeight)));
  for (let left = rows - counts.reduce((sum, count) => sum + count); left > 0; ) {
    const user = random.below(users);
    if (counts[user] === most) continue;
    counts[user]++;
    left--;
  }
  return counts;
}
