import type { Table } from 'apache-arrow';
import { formatType } from '../columnar/type-name.js';
import { checkInteger, checkOptionNames, invalidArgument } from '../errors/arguments.js';
import { escapeControls } from '../errors/escape-controls.js';
import { cubeSets, rollupSets } from '../plan/analyzer/aggregation.js';
import { alignByName, dropColumns, renameColumn } from '../plan/analyzer/columns.js';
import { type JoinSyntax, join } from '../plan/analyzer/join.js';
import { aliasRelation, type Relation } from '../plan/analyzer/relation.js';
import { distinct, limit, orderBy, where } from '../plan/analyzer/rows.js';
import { select } from '../plan/analyzer/select.js';
import { type SetOperator, setOperation } from '../plan/analyzer/set-operation.js';
import { parseExpression, parseSelectItem } from '../sql/parser/index.js';
import { surroundingsOf } from '../sql/plan-sql.js';
import { type ActionOptions, collectRows, iterateRows, jobOptions } from './actions.js';
import { createView, pinnedViews } from './catalog.js';
import { Column, type ColumnLike, columnSyntax } from './column.js';
import { type ExplainOptions, explain, explainString } from './explain.js';
import type { Frame } from './frame.js';
import { asJoinSide, frameColumn } from './frame-column.js';
import { isRecord } from './from-javascript.js';
import { count } from './functions/index.js';
import { GroupedData } from './grouped-data.js';
import { type JoinOn, type JoinType, joinSyntax } from './join-arguments.js';
import type { Schema } from './local-rows.js';
import { MissingValues } from './missing-values.js';
import { rejectsOf } from './rejects.js';
import { addingColumns, checkName, droppingDuplicates, renamingAll, repartitioning, type Step } from './row-steps.js';
import type { Fractions } from './sample-by.js';
import { randomSplit, type SeedOptions, sample } from './sampling.js';
import type { Session } from './session.js';
import { formatTable } from './show.js';
import { Statistics } from './statistics.js';
import { describe, type NamesAndOptions, summary } from './summary.js';
import { collectTable } from './to-arrow.js';
import { distinctNames, type Row } from './to-javascript.js';
import type { AllChecked, Checked } from './types/checks.js';
import type { Settled } from './types/formulas.js';
import type {
  Dropped,
  ItemsOf,
  LongOf,
  NamesOf,
  Relabelled,
  Renamed,
  Reshaped,
  RowOf,
  SeenBy,
  United,
  UnitedByName,
  WithColumn,
  WithColumns,
} from './types/frames.js';
import type { CheckedOn, Joined } from './types/joins.js';
import type { Lookup, OutputName } from './types/names.js';
import type { ReadByValue } from './types/operands.js';
import type { OrNull, Plain, RowOfSchema } from './types/rows.js';
import type { AnyLong } from './types/type-names.js';
import { type ColumnList, unpivotFrame } from './unpivot.js';
import type { ModuleFunction } from './user-code/describe.js';
import { type BatchFunction, type MapBatchesOptions, mapBatches } from './user-code/map-batches.js';
import { DataFrameWriter } from './writer.js';

export interface ShowOptions extends ActionOptions {
  /** The widest that a cell may be, or `false` for no limit. By default 60. */
  readonly truncate?: number | false;
}

let readFrame: (df: DataFrame) => Frame;

/**
 * Rows with named, typed columns. Transformations are lazy and checked at once; actions run them.
 *
 * `R` is the type of a row, which a declared schema gives; a plain `DataFrame` accepts any name. The other two are
 * inferred: what a long is in this session, and the names that earlier steps left out.
 */
export class DataFrame<R extends object = Row, Long extends AnyLong = AnyLong, Earlier extends string = never> {
  readonly session: Session<Long>;
  readonly #frame: Frame;

  static {
    readFrame = (df) => df.#frame;
  }

  /** @internal */
  constructor(session: Session, frame: Frame) {
    this.session = session as Session<Long>;
    this.#frame = frame;
  }

  get columns(): string[] {
    return this.#frame.relation.columns.map(({ name }) => name);
  }

  /** Each column's type, by the key that the column has in a row. */
  get schema(): Record<string, string> {
    const { schema } = this.#frame;
    return Object.fromEntries(distinctNames(schema).map((name, at) => [name, formatType(schema[at].type)]));
  }

  /** Dropping, filling and replacing missing values. */
  get na(): MissingValues<DataFrame<R, Long, Earlier>> {
    return new MissingValues((change) => this.#derive(change));
  }

  /** Correlations, quantiles and tables of counts. */
  get stat(): Statistics {
    return new Statistics(this.#frame, (frame) => this.#wrap(frame));
  }

  /** This frame's column, which stays apart from another's of the same name after a join. */
  col<Self extends DataFrame, Name extends string>(
    this: Self,
    name: Checked<Name, NamesOf<Self>>,
  ): Column<Settled<Lookup<RowOf<Self>, Name> | null>, OutputName<Name, RowOf<Self>>> {
    return new Column(frameColumn(this.#frame, name));
  }

  select<Self extends DataFrame, const Items extends readonly ColumnLike[]>(
    this: Self,
    ...columns: AllChecked<Items, NamesOf<Self>>
  ): Reshaped<Self, ItemsOf<Self, Items>> {
    const items = listOf(columns).map(columnSyntax);
    return this.#derive((relation) => select(relation, { items }));
  }

  /** `select` with SQL text: `selectExpr('userId', 'rating * 2 AS doubled')`. */
  selectExpr(...texts: readonly string[]): DataFrame<Row, Long> {
    const surroundings = surroundingsOf(pinnedViews(this.#frame.state));
    const items = texts.flat().map((text) => parseSelectItem(text, surroundings));
    return this.#derive((relation) => select(relation, { items }));
  }

  /** Keeps the rows for which a column, or SQL text, is true. */
  filter<Self extends DataFrame, Condition extends Column | string>(
    this: Self,
    condition: Checked<Condition, SeenBy<Self>, ReadByValue<Condition>>,
  ): Self {
    const surroundings = surroundingsOf(pinnedViews(this.#frame.state));
    const syntax = typeof condition === 'string' ? parseExpression(condition, surroundings) : columnSyntax(condition);
    return this.#derive((relation) => where(relation, syntax, { seesEarlier: true }));
  }

  where<Self extends DataFrame, Condition extends Column | string>(
    this: Self,
    condition: Checked<Condition, SeenBy<Self>, ReadByValue<Condition>>,
  ): Self {
    return this.filter<Self, Condition>(condition);
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<Self extends DataFrame, Name extends string, Value extends Column>(
    this: Self,
    name: Name,
    column: Checked<Value, NamesOf<Self>>,
  ): WithColumn<Self, Name, Value> {
    return this.#derive(addingColumns([[name, column as Column]]));
  }

  /** `withColumn` for several at once. Each reads the columns as they were before. */
  withColumns<Self extends DataFrame, Values extends Readonly<Record<string, Column>>>(
    this: Self,
    columns: Checked<Values, NamesOf<Self>, ReadByValue<Values[keyof Values]>>,
  ): WithColumns<Self, Values> {
    if (!isRecord(columns))
      throw invalidArgument('The columns', "an object such as { half: col('a').div(2) }", columns);
    return this.#derive(addingColumns(Object.entries(columns)));
  }

  withColumnRenamed<Self extends DataFrame, From extends string, To extends string>(
    this: Self,
    from: Checked<From, NamesOf<Self>>,
    to: To,
  ): Renamed<Self, From, To> {
    return this.#derive((relation) => renameColumn(relation, checkName(from), checkName(to)));
  }

  /** Renames all the columns, in order. */
  toDF<Self extends DataFrame, const Names extends readonly string[]>(
    this: Self,
    ...names: Names
  ): Relabelled<Self, Names> {
    return this.#derive(renamingAll(names.flat()));
  }

  drop<Self extends DataFrame, const Items extends readonly ColumnLike[]>(
    this: Self,
    ...columns: AllChecked<Items, NamesOf<Self>>
  ): Dropped<Self, Items> {
    const targets = listOf(columns).map((column) => (typeof column === 'string' ? column : columnSyntax(column)));
    return this.#derive((relation) => dropColumns(relation, targets));
  }

  groupBy<Self extends DataFrame, const Items extends readonly ColumnLike[]>(
    this: Self,
    ...keys: AllChecked<Items, NamesOf<Self>>
  ): GroupedData<Self, ItemsOf<Self, Items>> {
    return this.#group(listOf(keys));
  }

  /** Groups by all the keys, then by all but the last, and so on down to none. */
  rollup<Self extends DataFrame, const Items extends readonly ColumnLike[]>(
    this: Self,
    ...keys: AllChecked<Items, NamesOf<Self>>
  ): GroupedData<Self, OrNull<ItemsOf<Self, Items>>> {
    return this.#group(listOf(keys), rollupSets);
  }

  /** Groups by every subset of the keys. */
  cube<Self extends DataFrame, const Items extends readonly ColumnLike[]>(
    this: Self,
    ...keys: AllChecked<Items, NamesOf<Self>>
  ): GroupedData<Self, OrNull<ItemsOf<Self, Items>>> {
    return this.#group(listOf(keys), cubeSets);
  }

  /** Aggregates all the rows into one. */
  agg<Self extends DataFrame, const Items extends readonly Column[]>(
    this: Self,
    ...aggregates: AllChecked<Items, NamesOf<Self>>
  ): Reshaped<Self, ItemsOf<Self, Items>> {
    return this.#wrap(this.#group([]).agg(...(aggregates as readonly Column[])).#frame);
  }

  /** Gives a row for each of `values` (by default, all but the ids): the ids, that column's name and its value. */
  unpivot(
    ids: ColumnList,
    values: ColumnList | null | undefined,
    nameColumn: string,
    valueColumn: string,
  ): DataFrame<Row, Long> {
    return this.#wrap(unpivotFrame(this.#frame, ids, values, nameColumn, valueColumn));
  }

  /** `on` is a name or names that both frames have, which then come out once, or else a condition. */
  join<Self extends DataFrame, Other extends DataFrame, const On extends JoinOn, How extends JoinType = 'inner'>(
    this: Self,
    other: Other,
    on: CheckedOn<On, Self, Other>,
    how?: How,
  ): Joined<Self, Other, On, How> {
    return this.#join(other, joinSyntax(on, how ?? 'inner'));
  }

  crossJoin<Self extends DataFrame, Other extends DataFrame>(
    this: Self,
    other: Other,
  ): Joined<Self, Other, [], 'inner'> {
    return this.#join(other, { type: 'inner' });
  }

  /** Rows that tie keep their order. */
  orderBy<Self extends DataFrame, const Items extends readonly ColumnLike[]>(
    this: Self,
    ...keys: AllChecked<Items, SeenBy<Self>>
  ): Self {
    return this.#derive((relation) => orderBy(relation, listOf(keys).map(columnSyntax), { seesEarlier: true }));
  }

  sort<Self extends DataFrame, const Items extends readonly ColumnLike[]>(
    this: Self,
    ...keys: AllChecked<Items, SeenBy<Self>>
  ): Self {
    return this.orderBy<Self, Items>(...keys);
  }

  limit(rows: number): DataFrame<R, Long, Earlier> {
    return this.#derive((relation) => limit(relation, checkInteger('The limit', rows, 0)));
  }

  offset(rows: number): DataFrame<R, Long, Earlier> {
    return this.#derive((relation) => limit(relation, Infinity, checkInteger('The offset', rows, 0)));
  }

  distinct(): DataFrame<R, Long, Earlier> {
    return this.#derive((relation) => distinct(relation));
  }

  /** Keeps the first row for each distinct value of these columns; with none, of all columns. */
  dropDuplicates<Self extends DataFrame, const Names extends readonly (string | readonly string[])[]>(
    this: Self,
    ...columns: AllChecked<Names, NamesOf<Self>>
  ): Self {
    return this.#derive(droppingDuplicates(listOf(columns)));
  }

  /** The rows of both, matched by position. Repeated rows stay, as with SQL's UNION ALL. */
  union<Self extends DataFrame, Other extends DataFrame>(this: Self, other: Other): United<Self, Other> {
    return this.#setOperation('union', true, other);
  }

  unionAll<Self extends DataFrame, Other extends DataFrame>(this: Self, other: Other): United<Self, Other> {
    return this.union(other);
  }

  unionByName<Self extends DataFrame, Other extends DataFrame, AllowsMissing extends boolean = false>(
    this: Self,
    other: Other,
    options: { readonly allowMissingColumns?: AllowsMissing } = {},
  ): UnitedByName<Self, Other, AllowsMissing> {
    checkOptionNames('unionByName', options, ['allowMissingColumns']);
    const { allowMissingColumns = false } = options;
    return this.#combine(other, (left, right) =>
      setOperation('union', true, ...alignByName(left, right, allowMissingColumns)),
    );
  }

  /** The distinct rows that are in both. */
  intersect(other: DataFrame): DataFrame<R, Long, Earlier> {
    return this.#setOperation('intersect', false, other);
  }

  intersectAll(other: DataFrame): DataFrame<R, Long, Earlier> {
    return this.#setOperation('intersect', true, other);
  }

  /** The distinct rows that are not in `other`. */
  except(other: DataFrame): DataFrame<R, Long, Earlier> {
    return this.#setOperation('except', false, other);
  }

  exceptAll(other: DataFrame): DataFrame<R, Long, Earlier> {
    return this.#setOperation('except', true, other);
  }

  /** Keeps each row with this probability. */
  sample(fraction: number, options: SeedOptions = {}): DataFrame<R, Long, Earlier> {
    return this.#wrap(sample(this.#frame, fraction, options));
  }

  /** Keeps each row with the probability of its stratum, which is its value in `column`; 0 for one not listed. */
  sampleBy<Self extends DataFrame, Key extends ColumnLike>(
    this: Self,
    column: Checked<Key, NamesOf<Self>>,
    fractions: Fractions,
    options: SeedOptions = {},
  ): Self {
    return this.#wrap(this.stat.sampleBy(column, fractions, options).#frame);
  }

  /** Puts each row in exactly one part, with probabilities in proportion to the weights. */
  randomSplit(weights: readonly number[], options: SeedOptions = {}): DataFrame<R, Long, Earlier>[] {
    return randomSplit(this.#frame, weights, options).map((part) => this.#wrap(part));
  }

  /** Spreads the rows over this many partitions: evenly and in order, or by the hash of some columns. */
  repartition<Self extends DataFrame, const Items extends readonly ColumnLike[]>(
    this: Self,
    partitions: number,
    ...by: AllChecked<Items, NamesOf<Self>>
  ): Self {
    return this.#derive(repartitioning(partitions, listOf(by)));
  }

  /** Lowers the number of partitions to at most this. */
  coalesce(partitions: number): DataFrame<R, Long, Earlier> {
    return this.#derive(repartitioning(partitions));
  }

  /** Runs plain code in the workers on arrays of rows. For each it gives any number of rows, of the schema's columns. */
  mapBatches<Self extends DataFrame, const Output extends Schema, Args extends readonly unknown[] | [] = []>(
    this: Self,
    fn: BatchFunction<RowOf<Self>, Args> | ModuleFunction,
    schema: Output,
    options: MapBatchesOptions<Args> = {},
  ): DataFrame<RowOfSchema<Output, LongOf<Self>>, LongOf<Self>> {
    return this.#wrap(mapBatches(this.#frame, fn as BatchFunction<never, never>, schema, options));
  }

  /** Calls `change` on this frame, so that a function of your own can stand in a chain. */
  transform<Self extends DataFrame, Args extends unknown[], Result>(
    this: Self,
    change: (df: Self, ...args: Args) => Result,
    ...args: Args
  ): Result {
    if (typeof change !== 'function') throw invalidArgument('The argument of transform', 'a function', change);
    return change(this, ...args);
  }

  /** Keeps the rows in memory from the first action on, for this frame and those made from it afterwards. */
  cache(): this {
    this.#frame.cache();
    return this;
  }

  unpersist(): this {
    this.#frame.unpersist();
    return this;
  }

  /** The malformed rows in the CSV and JSON files behind this frame: their `file`, `line`, `cause` and `text`. */
  rejects(): DataFrame<Row, Long> {
    return this.#derive(rejectsOf);
  }

  /** Lets `'name.column'` pick this frame's columns after a join. */
  alias(name: string): DataFrame<R, Long, Earlier> {
    return this.#derive((relation) => aliasRelation(relation, checkName(name)));
  }

  /** Names this frame for `session.sql` and `session.table`. */
  createOrReplaceTempView(name: string): void {
    createView(name, this.#frame, { replaces: true });
  }

  /** Fails if the name is taken. */
  createTempView(name: string): void {
    createView(name, this.#frame, { replaces: false });
  }

  async collect(options: ActionOptions = {}): Promise<Plain<R>[]> {
    return collectRows(this.#frame, jobOptions('collect', options)) as Promise<R[]>;
  }

  /** All rows as a table of `apache-arrow`, on the memory in which the workers left them. */
  async toArrow(options: ActionOptions = {}): Promise<Table> {
    return collectTable(this.#frame, jobOptions('toArrow', options));
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this.#frame);
  }

  async count(options: ActionOptions = {}): Promise<number> {
    const [{ rows }] = await collectRows(this.#group([]).agg(count().as('rows')).#frame, jobOptions('count', options));
    return Number(rows);
  }

  async take(rows: number, options: ActionOptions = {}): Promise<Plain<R>[]> {
    return collectRows(this.limit(rows).#frame, jobOptions('take', options)) as Promise<R[]>;
  }

  async isEmpty(options: ActionOptions = {}): Promise<boolean> {
    return (await this.limit(1).count(options)) === 0;
  }

  /** `undefined` if there are no rows. */
  async first(options: ActionOptions = {}): Promise<Plain<R> | undefined> {
    return (await this.take(1, options))[0];
  }

  /** The rows one by one, computed only a little ahead of the loop that takes them. `for await` on a frame calls it. */
  toLocalIterator(options: ActionOptions = {}): AsyncGenerator<Plain<R>> {
    return iterateRows(this.#frame, jobOptions('toLocalIterator', options)) as AsyncGenerator<R>;
  }

  [Symbol.asyncIterator](): AsyncGenerator<Plain<R>> {
    return this.toLocalIterator();
  }

  async show(rows = 20, options: ShowOptions = {}): Promise<void> {
    const action = jobOptions('show', options, ['truncate']);
    const width = options.truncate === false ? Infinity : checkInteger('truncate', options.truncate ?? 60, 1);
    console.log(await formatTable(this.#frame, checkInteger('The number of rows to show', rows, 0), width, action));
  }

  /** The count, mean, standard deviation, least and greatest of these columns, or of all numbers and text, as text. */
  async describe(...columns: NamesAndOptions): Promise<DataFrame> {
    return this.#wrap(await describe(this.#frame, columns));
  }

  /** Like `describe` with the quartiles too, or with the statistics named: `summary('count_distinct', '90%')`. */
  async summary(...statistics: NamesAndOptions): Promise<DataFrame> {
    return this.#wrap(await summary(this.#frame, statistics));
  }

  /** Prints the optimized plan: at once, unless an option has it run. */
  explain(options: ExplainOptions = {}): Promise<void> {
    return explain(this.#frame, options);
  }

  /** The text that `explain` prints, for a log or a report. */
  async explainString(options: ExplainOptions = {}): Promise<string> {
    return explainString(this.#frame, options);
  }

  printSchema(): void {
    const lines = this.#frame.schema.map(({ name, type }) => escapeControls(` |-- ${name}: ${formatType(type)}`));
    console.log(['root', ...lines].join('\n'));
  }

  /** Each method's signature says what rows it gives, which the compiler cannot see from a plan. */
  #wrap<Result>(frame: Frame): Result {
    return new DataFrame(this.session, frame) as Result;
  }

  #derive<Result>(change: Step): Result {
    return this.#wrap(this.#frame.derive(change));
  }

  #combine<Result>(other: DataFrame, change: (left: Relation, right: Relation) => Relation): Result {
    return this.#wrap(this.#frame.combine(frameOf(other), change));
  }

  #group(keys: readonly ColumnLike[], setsOf?: (count: number) => number[][]): GroupedData {
    return new GroupedData(this.#frame, (frame) => this.#wrap(frame), {
      keys: keys.map(columnSyntax),
      sets: setsOf?.(keys.length),
    });
  }

  #join<Result>(other: DataFrame, syntax: JoinSyntax): Result {
    return this.#combine(other, (left, right) =>
      join(asJoinSide(left, this.#frame), asJoinSide(right, other.#frame), syntax),
    );
  }

  #setOperation<Result>(operator: SetOperator, all: boolean, other: DataFrame): Result {
    return this.#combine(other, (left, right) => setOperation(operator, all, left, right));
  }
}

export function frameOf(df: DataFrame): Frame {
  if (df instanceof DataFrame) return readFrame(df);
  const isPromise = (df as unknown) instanceof Promise;
  throw invalidArgument('The frame', isPromise ? 'awaited first, since readers are async' : 'a DataFrame', df);
}

/** Arguments that were given one by one or, as PySpark allows, in an array. */
function listOf<Item = ColumnLike>(args: readonly unknown[]): Item[] {
  return args.flat() as Item[];
}
