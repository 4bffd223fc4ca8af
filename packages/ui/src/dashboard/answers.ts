// What the dashboard's routes answer. The page imports these types too.

/** A long beyond 2^53 is text, since JSON readers would round it. */
export type JsonId = number | string;

export interface Item {
  readonly item: JsonId;
  readonly title?: string;
  readonly genres?: readonly string[];
}

export interface CountedItem extends Item {
  /** How many ratings of it the model was fitted on. */
  readonly ratings: number;
}

export interface RatedItem extends Item {
  readonly rating: number;
}

export interface ScoredItem extends Item {
  readonly score: number;
  /** The user's ratings that add most to the score. */
  readonly why?: readonly (RatedItem & { readonly contribution: number })[];
}

export interface List<Entry> {
  readonly items: readonly Entry[];
}

export interface UserRatings extends List<RatedItem> {
  readonly total: number;
}

export interface ModelSummary {
  readonly kind: string;
  readonly users: number;
  readonly items: number;
  readonly ratings: number;
  /** Whether scores are preferences, and not predicted ratings. */
  readonly isImplicit: boolean;
  readonly exampleUsers: readonly JsonId[];
  /** What a newcomer may give, ascending. */
  readonly ratingChoices: readonly number[];
  readonly genres: readonly string[];
  readonly explains: boolean;
  readonly takesNewcomers: boolean;
}
