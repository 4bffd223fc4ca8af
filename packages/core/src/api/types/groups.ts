import type { Column } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import type { GroupedData } from '../grouped-data.js';
import type { Call, Named } from './formulas.js';
import type { ItemsOf, Reshaped } from './frames.js';
import type { Others } from './rows.js';

/** Among a grouping's key entries, it says that the aggregates' names depend on a pivot's values. */
export type Pivoted = 'pivoted';

/** The frame that was grouped. */
export type SourceOf<Self> = Self extends GroupedData<infer Source extends DataFrame, unknown> ? Source : never;
type KeysOf<Self> = Self extends GroupedData<DataFrame, infer Keys> ? Keys : never;

export type Aggregated<Self, Items extends readonly unknown[]> = Reshaped<
  SourceOf<Self>,
  Pivoted extends KeysOf<Self> ? Exclude<KeysOf<Self>, Pivoted> | Others : ItemsOf<SourceOf<Self>, Items, KeysOf<Self>>
>;

/** The result of `groupBy(…).sum('a', 'b')` and its like. With no names, only the engine knows the columns. */
export type Summarised<
  Self,
  Names extends readonly string[],
  Aggregate extends string,
  Rule extends string,
> = Aggregated<
  Self,
  Names extends readonly []
    ? Column[]
    : { [At in keyof Names]: Column<Call<Rule, [Named<Names[At]>]>, `${Aggregate}(${Names[At]})`> }
>;
