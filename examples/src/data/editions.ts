/** The published data sets, each known by its numbers of ratings and of users. */
export const EDITIONS = {
  'ml-100k': { title: 'MovieLens 100K', ratings: 100_000, users: 943 },
  'ml-1m': { title: 'MovieLens 1M', ratings: 1_000_209, users: 6040 },
  'ml-10m': { title: 'MovieLens 10M', ratings: 10_000_054, users: 69_878 },
  'ml-20m': { title: 'MovieLens 20M', ratings: 20_000_263, users: 138_493 },
  'ml-25m': { title: 'MovieLens 25M', ratings: 25_000_095, users: 162_541 },
  'ml-32m': { title: 'MovieLens 32M', ratings: 32_000_204, users: 200_948 },
  // GroupLens replaces these two from time to time. Other years' files are read, but are no edition of a study's.
  'ml-latest': { title: 'MovieLens latest (2018)', ratings: 27_753_444, users: 283_228 },
  'ml-latest-small': { title: 'MovieLens latest-small (2018)', ratings: 100_836, users: 610 },
  'movies-dataset': { title: 'The Movies Dataset', ratings: 26_024_289, users: 270_896 },
  'movies-dataset-small': { title: 'The Movies Dataset, with its small ratings', ratings: 100_004, users: 671 },
} as const;

export type Edition = keyof typeof EDITIONS;

export const EDITION_NAMES = Object.keys(EDITIONS) as Edition[];

/** A part of an edition, or an edition with rows added, is not that edition. */
export function editionWith({ ratings, users }: { ratings: number; users: number }): Edition | undefined {
  return EDITION_NAMES.find((name) => EDITIONS[name].ratings === ratings && EDITIONS[name].users === users);
}
