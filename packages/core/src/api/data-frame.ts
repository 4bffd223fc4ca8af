import type { Table } from 'apache-arrow';
import { formatType } from '../columnar/type-name.js';
import { checkChoice, checkInteger, checkOptionNames, invalidArgument } from '../errors/arguments.js';
import { escapeControls } from '../errors/escape-controls.js';
import { cubeSets, rollupSets } from '../plan/analyzer/aggregation.js';
import { bindRowExpression } from '../plan/analyzer/bind.js';
import { alignByName, dropColumns, renameColumn, withColumn } from '../plan/analyzer/columns.js';
import { type JoinSyntax, join } from '../plan/analyzer/join.js';
import { aliasRelation, type Relation, refsOf } from '../plan/analyzer/relation.js';
import { distinct, limit, orderBy, where } from '../plan/analyzer/rows.js';
import { select } from '../plan/analyzer/select.js';
import { type SetOperator, setOperation } from '../plan/analyzer/set-operation.js';
import { parseExpression, parseSelectItem } from '../sql/parser/index.js';
import { surroundingsOf } from '../sql/plan-sql.js';
import { type ActionOptions, collectRows, iterateRows, jobOptions } from './actions.js';
import { createView, pinnedViews } from './catalog.js';
import { Column, type ColumnLike, columnSyntax } from './column.js';
import { type ExplainOptions, explain } from './explain.js';
import type { Frame } from './frame.js';
import { asJoinSide, frameColumn } from './frame-column.js';
import { count } from './functions/index.js';
import { GroupedData } from './grouped-data.js';
import type { Schema } from './local-rows.js';
import { MissingValues } from './missing-values.js';
import { rejectsOf } from './rejects.js';
import type { Fractions } from './sample-by.js';
import { randomSplit, type SeedOptions, sample } from './sampling.js';
import type { Session } from './session.js';
import { formatTable } from './show.js';
import { Statistics } from './statistics.js';
import { describe, type NamesAndOptions, summary } from './summary.js';
import { collectTable } from './to-arrow.js';
import { distinctNames, type Row } from './to-javascript.js';
import { type ColumnList, unpivotFrame } from './unpivot.js';
import type { ModuleFunction } from './user-code/describe.js';
import { type BatchFunction, type MapBatchesOptions, mapBatches } from './user-code/map-batches.js';
import { DataFrameWriter } from './writer.js';

export type JoinType = JoinSyntax['type'];

export interface ShowOptions extends ActionOptions {
  /** The widest that a cell may be, or `false` for no limit. By default 60. */
  readonly truncate?: number | false;
}

const JOIN_TYPES = ['inner', 'left', 'right', 'full', 'semi', 'anti'] as const;

let readFrame: (df: DataFrame) => Frame;

/** Rows with named, typed columns. Transformations are lazy and checked at once; actions run them. */
export class DataFrame {
  readonly session: Session;
  readonly #frame: Frame;

  static {
    readFrame = (df) => df.#frame;
  }

  /** @internal */
  constructor(session: Session, frame: Frame) {
    this.session = session;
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
  get na(): MissingValues {
    return new MissingValues((change) => this.#derive(change));
  }

  /** Correlations, quantiles and tables of counts. */
  get stat(): Statistics {
    return new Statistics(this.#frame, (frame) => new DataFrame(this.session, frame));
  }

  /** This frame's column, which stays apart from another's of the same name after a join. */
  col(name: string): Column {
    return new Column(frameColumn(this.#frame, name));
  }

  select(...columns: readonly ColumnLike[]): DataFrame {
    const items = columns.flat().map(columnSyntax);
    return this.#derive((relation) => select(relation, { items }));
  }

  /** `select` with SQL text: `selectExpr('userId', 'rating * 2 AS doubled')`. */
  selectExpr(...texts: readonly string[]): DataFrame {
    const surroundings = surroundingsOf(pinnedViews(this.#frame.state));
    return this.select(...texts.flat().map((text) => new Column(parseSelectItem(text, surroundings))));
  }

  /** Keeps the rows for which a column, or SQL text, is true. */
  filter(condition: Column | string): DataFrame {
    const surroundings = surroundingsOf(pinnedViews(this.#frame.state));
    const syntax = typeof condition === 'string' ? parseExpression(condition, surroundings) : columnSyntax(condition);
    return this.#derive((relation) => where(relation, syntax, { seesEarlier: true }));
  }

  where(condition: Column | string): DataFrame {
    return this.filter(condition);
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, column: Column): DataFrame {
    if (!(column instanceof Column))
      throw invalidArgument('The value of withColumn', "a column, such as col('a') or lit(1)", column);
    return this.#derive((relation) => withColumn(relation, checkName(name), columnSyntax(column)));
  }

  withColumnRenamed(from: string, to: string): DataFrame {
    return this.#derive((relation) => renameColumn(relation, checkName(from), checkName(to)));
  }

  drop(...columns: readonly ColumnLike[]): DataFrame {
    const targets = columns.flat().map((column) => (typeof column === 'string' ? column : columnSyntax(column)));
    return this.#derive((relation) => dropColumns(relation, targets));
  }

  groupBy(...keys: readonly ColumnLike[]): GroupedData {
    return this.#group(keys.flat());
  }

  /** Groups by all the keys, then by all but the last, and so on down to none. */
  rollup(...keys: readonly ColumnLike[]): GroupedData {
    return this.#group(keys.flat(), rollupSets);
  }

  /** Groups by every subset of the keys. */
  cube(...keys: readonly ColumnLike[]): GroupedData {
    return this.#group(keys.flat(), cubeSets);
  }

  /** Aggregates all the rows into one. */
  agg(...aggregates: readonly Column[]): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Gives a row for each of `values` (by default, all but the ids): the ids, that column's name and its value. */
  unpivot(ids: ColumnList, values: ColumnList | null | undefined, nameColumn: string, valueColumn: string): DataFrame {
    return new DataFrame(this.session, unpivotFrame(this.#frame, ids, values, nameColumn, valueColumn));
  }

  /** `on` is a name or names that both frames have, which then come out once, or else a condition. */
  join(other: DataFrame, on: string | readonly string[] | Column, how: JoinType = 'inner'): DataFrame {
    const type = checkChoice('The type of a join', how, JOIN_TYPES);
    if (on instanceof Column) return this.#join(other, { type, on: columnSyntax(on) });
    const using = [on].flat();
    if (using.length > 0 && using.every((name) => typeof name === 'string')) return this.#join(other, { type, using });
    throw invalidArgument(
      'What a join is on',
      'a name, a list of names or a condition (for every pair, use crossJoin)',
      on,
    );
  }

  crossJoin(other: DataFrame): DataFrame {
    return this.#join(other, { type: 'inner' });
  }

  /** Rows that tie keep their order. */
  orderBy(...keys: readonly ColumnLike[]): DataFrame {
    return this.#derive((relation) => orderBy(relation, keys.flat().map(columnSyntax), { seesEarlier: true }));
  }

  limit(rows: number): DataFrame {
    return this.#derive((relation) => limit(relation, checkInteger('The limit', rows, 0)));
  }

  offset(rows: number): DataFrame {
    return this.#derive((relation) => limit(relation, Infinity, checkInteger('The offset', rows, 0)));
  }

  distinct(): DataFrame {
    return this.#derive((relation) => distinct(relation));
  }

  /** Keeps the first row for each distinct value of these columns; with none, of all columns. */
  dropDuplicates(...columns: readonly (string | readonly string[])[]): DataFrame {
    const items = columns.flat().map(columnSyntax);
    if (items.length === 0) return this.distinct();
    return this.#derive((relation) => {
      const keys = select(relation, { items });
      return distinct({ ...relation, plan: keys.plan }, refsOf(keys.columns));
    });
  }

  /** The rows of both, matched by position. Repeated rows stay, as with SQL's UNION ALL. */
  union(other: DataFrame): DataFrame {
    return this.#setOperation('union', true, other);
  }

  unionByName(other: DataFrame, options: { readonly allowMissingColumns?: boolean } = {}): DataFrame {
    checkOptionNames('unionByName', options, ['allowMissingColumns']);
    const { allowMissingColumns = false } = options;
    return this.#combine(other, (left, right) =>
      setOperation('union', true, ...alignByName(left, right, allowMissingColumns)),
    );
  }

  /** The distinct rows that are in both. */
  intersect(other: DataFrame): DataFrame {
    return this.#setOperation('intersect', false, other);
  }

  intersectAll(other: DataFrame): DataFrame {
    return this.#setOperation('intersect', true, other);
  }

  /** The distinct rows that are not in `other`. */
  except(other: DataFrame): DataFrame {
    return this.#setOperation('except', false, other);
  }

  exceptAll(other: DataFrame): DataFrame {
    return this.#setOperation('except', true, other);
  }

  /** Keeps each row with this probability. */
  sample(fraction: number, options: SeedOptions = {}): DataFrame {
    return new DataFrame(this.session, sample(this.#frame, fraction, options));
  }

  /** Keeps each row with the probability of its stratum, which is its value in `column`; 0 for one not listed. */
  sampleBy(column: ColumnLike, fractions: Fractions, options: SeedOptions = {}): DataFrame {
    return this.stat.sampleBy(column, fractions, options);
  }

  /** Puts each row in exactly one part, with probabilities in proportion to the weights. */
  randomSplit(weights: readonly number[], options: SeedOptions = {}): DataFrame[] {
    return randomSplit(this.#frame, weights, options).map((part) => new DataFrame(this.session, part));
  }

  /** Spreads the rows over this many partitions: evenly and in order, or by the hash of some columns. */
  repartition(partitions: number, ...by: readonly ColumnLike[]): DataFrame {
    return this.#repartition(partitions, by.flat());
  }

  /** Lowers the number of partitions to at most this. */
  coalesce(partitions: number): DataFrame {
    return this.#repartition(partitions, undefined);
  }

  /** Runs plain code in the workers on arrays of rows. For each it gives any number of rows, of the schema's columns. */
  mapBatches(
    fn: BatchFunction<Row, never> | ModuleFunction,
    schema: Schema,
    options: MapBatchesOptions = {},
  ): DataFrame {
    return new DataFrame(this.session, mapBatches(this.#frame, fn, schema, options));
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
  rejects(): DataFrame {
    return this.#derive(rejectsOf);
  }

  /** Lets `'name.column'` pick this frame's columns after a join. */
  alias(name: string): DataFrame {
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

  async collect(options: ActionOptions = {}): Promise<Row[]> {
    return collectRows(this.#frame, jobOptions('collect', options));
  }

  /** All rows as a table of `apache-arrow`, on the memory in which the workers left them. */
  async toArrow(options: ActionOptions = {}): Promise<Table> {
    return collectTable(this.#frame, jobOptions('toArrow', options));
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this.#frame);
  }

  async count(options: ActionOptions = {}): Promise<number> {
    const [{ rows }] = await collectRows(this.agg(count().as('rows')).#frame, jobOptions('count', options));
    return Number(rows);
  }

  async take(rows: number, options: ActionOptions = {}): Promise<Row[]> {
    return collectRows(this.limit(rows).#frame, jobOptions('take', options));
  }

  /** `undefined` if there are no rows. */
  async first(options: ActionOptions = {}): Promise<Row | undefined> {
    return (await this.take(1, options))[0];
  }

  /** The rows one by one, computed only a little ahead of the loop that takes them. `for await` on a frame calls it. */
  toLocalIterator(options: ActionOptions = {}): AsyncGenerator<Row> {
    return iterateRows(this.#frame, jobOptions('toLocalIterator', options));
  }

  [Symbol.asyncIterator](): AsyncGenerator<Row> {
    return this.toLocalIterator();
  }

  async show(rows = 20, options: ShowOptions = {}): Promise<void> {
    const action = jobOptions('show', options, ['truncate']);
    const width = options.truncate === false ? Infinity : checkInteger('truncate', options.truncate ?? 60, 1);
    console.log(await formatTable(this.#frame, checkInteger('The number of rows to show', rows, 0), width, action));
  }

  /** The count, mean, standard deviation, least and greatest of these columns, or of all numbers and text, as text. */
  async describe(...columns: NamesAndOptions): Promise<DataFrame> {
    return new DataFrame(this.session, await describe(this.#frame, columns));
  }

  /** Like `describe` with the quartiles too, or with the statistics named: `summary('count_distinct', '90%')`. */
  async summary(...statistics: NamesAndOptions): Promise<DataFrame> {
    return new DataFrame(this.session, await summary(this.#frame, statistics));
  }

  /** Prints the optimized plan: at once, unless an option has it run. */
  explain(options: ExplainOptions = {}): Promise<void> {
    return explain(this.#frame, options);
  }

  printSchema(): void {
    const lines = this.#frame.schema.map(({ name, type }) => escapeControls(` |-- ${name}: ${formatType(type)}`));
    console.log(['root', ...lines].join('\n'));
  }

  #derive(change: (relation: Relation) => Relation): DataFrame {
    return new DataFrame(this.session, this.#frame.derive(change));
  }

  #combine(other: DataFrame, change: (left: Relation, right: Relation) => Relation): DataFrame {
    return new DataFrame(this.session, this.#frame.combine(frameOf(other), change));
  }

  #group(keys: readonly ColumnLike[], setsOf?: (count: number) => number[][]): GroupedData {
    return new GroupedData(this.#frame, (frame) => new DataFrame(this.session, frame), {
      keys: keys.map(columnSyntax),
      sets: setsOf?.(keys.length),
    });
  }

  #join(other: DataFrame, syntax: JoinSyntax): DataFrame {
    return this.#combine(other, (left, right) =>
      join(asJoinSide(left, this.#frame), asJoinSide(right, other.#frame), syntax),
    );
  }

  #setOperation(operator: SetOperator, all: boolean, other: DataFrame): DataFrame {
    return this.#combine(other, (left, right) => setOperation(operator, all, left, right));
  }

  #repartition(partitions: number, by: readonly ColumnLike[] | undefined): DataFrame {
    const count = checkInteger('The number of partitions', partitions, 1);
    return this.#derive((relation) => {
      const keys = by?.map((key) =>
        bindRowExpression(columnSyntax(key), { relation }, 'repartition', 'UNSUPPORTED_EXPR_FOR_OPERATOR'),
      );
      return { ...relation, plan: { kind: 'repartition', input: relation.plan, count, keys } };
    });
  }
}

export function frameOf(df: DataFrame): Frame {
  if (df instanceof DataFrame) return readFrame(df);
  const isPromise = (df as unknown) instanceof Promise;
  throw invalidArgument('The frame', isPromise ? 'awaited first, since readers are async' : 'a DataFrame', df);
}

function checkName(name: string): string {
  if (typeof name !== 'string') throw invalidArgument('A name', 'text', name);
  return name;
}
