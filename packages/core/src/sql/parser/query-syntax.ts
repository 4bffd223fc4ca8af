import type { Origin } from '../../errors/origin.js';
import type { CallSyntax, NameSyntax, OrderSyntax, Syntax, WindowSyntax } from '../../plan/syntax.js';

// A query as it was written. Whatever can be long without being nested is a list, so that no walk recurses along it.

export type Query = Select | Values | Source | SetOperations | With | Arranged | Assigned;

export interface Select {
  readonly kind: 'select';
  readonly origin: Origin;
  readonly distinct?: boolean;
  readonly items: readonly Syntax[];
  readonly from: Query | undefined;
  readonly where?: Syntax;
  readonly groupBy?: GroupBy;
  readonly having?: Syntax;
  readonly qualify?: Syntax;
}

export interface GroupBy {
  /** In the order written. One key may stand here several times. */
  readonly keys: readonly Syntax[];
  /** For ROLLUP, CUBE and GROUPING SETS: the positions in `keys` that each set holds. */
  readonly sets: readonly (readonly number[])[] | undefined;
}

export interface Values {
  readonly kind: 'values';
  readonly origin: Origin;
  readonly rows: readonly Syntax[];
}

/** From left to right. An INTERSECT among other operators is an operand, since it binds more tightly. */
export interface SetOperations {
  readonly kind: 'setOperations';
  readonly first: Query;
  readonly rest: readonly SetOperand[];
}

export interface SetOperand {
  readonly origin: Origin;
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  readonly query: Query;
}

export interface With {
  readonly kind: 'with';
  readonly tables: readonly CommonTable[];
  readonly body: Query;
}

export interface CommonTable {
  readonly alias: TableAlias;
  readonly query: Query;
}

/** A query with the clauses that order and cut its rows. */
export interface Arranged {
  readonly kind: 'arranged';
  readonly query: Query;
  readonly orderBy: readonly OrderSyntax[];
  readonly distributeBy: readonly Syntax[];
  readonly limit?: Syntax;
  readonly offset?: Syntax;
}

/** `|> SET column = value`. */
export interface Assigned {
  readonly kind: 'assigned';
  readonly query: Query;
  readonly column: NameSyntax;
  readonly value: Syntax;
}

export interface TableAlias {
  readonly origin: Origin;
  readonly name: string;
  readonly columns: readonly string[] | undefined;
}

export type Source =
  | { readonly kind: 'oneRow' }
  | { readonly kind: 'view'; readonly origin: Origin; readonly name: string }
  | { readonly kind: 'commonTable'; readonly table: CommonTable }
  | { readonly kind: 'tableFunction'; readonly call: CallSyntax }
  | { readonly kind: 'aliased'; readonly query: Query; readonly alias: TableAlias | undefined }
  | Sampled
  | From;

export interface Sampled {
  readonly kind: 'sampled';
  readonly origin: Origin;
  readonly query: Query;
  readonly size: { readonly fraction: number } | { readonly rows: Syntax };
  readonly seed: number;
}

/** Each step works on the result of all before it. */
export interface From {
  readonly kind: 'from';
  readonly first: Query;
  readonly steps: readonly (Join | LateralView | Pivot | Unpivot)[];
}

export interface Join {
  readonly kind: 'join';
  readonly origin: Origin;
  readonly type: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';
  readonly right: Query;
  /** Whether `right` may use the columns to its left. */
  readonly lateral: boolean;
  readonly on: Syntax | undefined;
  readonly using: readonly string[] | 'natural' | undefined;
}

export interface LateralView {
  readonly kind: 'lateralView';
  readonly origin: Origin;
  readonly generator: CallSyntax;
  readonly outer: boolean;
  readonly table: string | undefined;
  readonly columns: readonly string[];
}

export interface Pivot {
  readonly kind: 'pivot';
  readonly origin: Origin;
  readonly aggregates: readonly Syntax[];
  readonly columns: readonly NameSyntax[];
  readonly values: readonly { readonly value: Syntax; readonly name: string | undefined }[];
  readonly alias: TableAlias | undefined;
}

export interface Unpivot {
  readonly kind: 'unpivot';
  readonly origin: Origin;
  readonly includeNulls: boolean;
  readonly valueNames: readonly string[];
  readonly labelName: string;
  readonly groups: readonly { readonly columns: readonly NameSyntax[]; readonly label: string | undefined }[];
  readonly alias: TableAlias | undefined;
}

export interface SubquerySyntax {
  readonly origin: Origin;
  readonly form: 'scalar' | 'exists' | 'in';
  /** What stands before IN: one value, or those of a row. */
  readonly operands: readonly Syntax[];
  readonly query: Query;
  /** The query as written. */
  readonly text: string;
}

/** `OVER name`. Its `window` is empty until the definition has been read. */
export interface WindowReference {
  readonly origin: Origin;
  readonly name: string;
  readonly window: WindowSyntax;
}
