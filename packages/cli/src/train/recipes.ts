// For each recommender: the options that suit a file of which nothing is known, and those that --tune tries.
import { ALS, Baseline, ItemKNN, type Recommender, TruncatedSVD } from '@millrace/ml';
import type { ModelFlags, ModelName } from '../options.js';
import { flagOf, UsageError } from '../usage.js';
import type { Ratings } from './read-ratings.js';

/** Options of a recommender, each of which has a flag. */
export type Settings = Partial<Record<(typeof SETTING_NAMES)[number], number | boolean>>;

const SETTING_NAMES = [
  'rank',
  'maxIter',
  'regParam',
  'alpha',
  'biases',
  'biasRegParam',
  'nonnegative',
  'maxNeighbours',
  'shrinkage',
] as const;

export interface Recipe {
  readonly title: string;
  /** Whether its scores are ratings, so that RMSE means something. */
  readonly predictsRatings: boolean;
  readonly takes: readonly (keyof Settings)[];
  readonly defaults: Settings;
  readonly grid: Partial<Record<keyof Settings, number[]>>;
  create(options: object): Recommender;
}

type Recipes = Record<ModelName, (isImplicit: boolean, seed: number) => Recipe>;

export const RECIPES: Recipes = {
  als: (isImplicit, seed) => ({
    title: isImplicit ? 'implicit ALS' : 'ALS',
    predictsRatings: !isImplicit,
    takes: ['rank', 'maxIter', 'regParam', 'nonnegative', ...(isImplicit ? IMPLICIT_ONLY : EXPLICIT_ONLY)],
    defaults: isImplicit ? { rank: 10, regParam: 0.1, alpha: 1 } : { rank: 50, regParam: 0.15, biases: true },
    grid: isImplicit
      ? { rank: [10, 40], regParam: [0.03, 0.1, 0.3], alpha: [1, 10] }
      : { rank: [10, 50], regParam: [0.05, 0.1, 0.15, 0.2] },
    create: (options) => new ALS({ ...options, implicitPrefs: isImplicit, seed }),
  }),
  'item-knn': (isImplicit) => ({
    title: 'ItemKNN',
    predictsRatings: !isImplicit,
    takes: ['maxNeighbours', 'shrinkage'],
    defaults: { maxNeighbours: 100, shrinkage: 25 },
    grid: { maxNeighbours: [30, 100, 300], shrinkage: [5, 25, 100] },
    create: (options) => new ItemKNN({ ...options, scoring: isImplicit ? 'sum' : 'residual' }),
  }),
  svd: (_, seed) => ({
    title: 'TruncatedSVD',
    predictsRatings: false,
    takes: ['rank', 'maxIter'],
    defaults: { rank: 10 },
    grid: { rank: [5, 10, 20, 50] },
    create: (options) => new TruncatedSVD({ ...options, seed }),
  }),
  baseline: (isImplicit) => ({
    title: isImplicit ? 'popularity' : 'biases',
    predictsRatings: !isImplicit,
    takes: isImplicit ? [] : ['biasRegParam'],
    defaults: {},
    grid: isImplicit ? {} : { biasRegParam: [1, 2, 5, 10, 25] },
    create: (options) => new Baseline({ ...options, method: isImplicit ? 'popularity' : 'biases' }),
  }),
};

const IMPLICIT_ONLY = ['alpha'] as const;
const EXPLICIT_ONLY = ['biases', 'biasRegParam'] as const;

/** The settings that flags give. One that the model would ignore is refused. */
export function settingsGiven({ title, takes }: Recipe, flags: ModelFlags): Settings {
  const given = SETTING_NAMES.filter((name) => flags[name] !== undefined);
  const idle = given.find((name) => !takes.includes(name));
  if (idle === undefined) return Object.fromEntries(given.map((name) => [name, flags[name]]));
  throw new UsageError(`${title} has no ${flagOf(idle)}. It takes ${takes.map(flagOf).join(', ') || 'no options'}.`);
}

/** Unknown users and items fall back on the baseline, so that every model is scored on every held-out row. */
export function estimatorOf(recipe: Recipe, settings: Settings, { columns, range }: Ratings): Recommender {
  const clip = recipe.predictsRatings ? range : null;
  return recipe.create({ ...columns, ...recipe.defaults, ...settings, clip, coldStartStrategy: 'baseline' });
}

/** As the flags that would give them. */
export function formatSettings(settings: Settings): string {
  const flags = Object.entries(settings).map(([name, value]) => {
    if (typeof value === 'number') return `${flagOf(name)} ${value}`;
    return value ? flagOf(name) : `--no-${name}`;
  });
  return flags.join(' ');
}
