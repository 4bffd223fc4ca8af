// How the compiler finds a name in a row type. It errs towards accepting: whatever it lets through is still checked
// when the line runs.

/** Whether the compiler knows the very text, unlike with `string` or `c${number}`. */
export type IsExact<Name> = Name extends string ? (Record<never, 0> extends Record<Name, 0> ? false : true) : false;

/** Whether a row may have columns beyond those that its type names. */
export type IsOpen<Row> = string extends keyof Row ? true : false;

/** The names that a row type spells out. */
export type KnownNames<Row> = keyof { [Key in keyof Row as string extends Key ? never : Key]: 0 } & string;

/** Those of `Names` that `Name` matches: in any letter case, an exact match first. */
export type Match<Name extends string, Names extends string> = Name extends Names ? Name : MatchFolded<Name, Names>;

type MatchFolded<Name extends string, Names extends string> = Names extends unknown
  ? Lowercase<Names> extends Lowercase<Name>
    ? Names
    : never
  : never;

/** The type of `column`, `struct.field` or `alias.column`. */
export type Lookup<Row, Name extends string> =
  IsExact<Name> extends false
    ? unknown
    : [Match<Name, KnownNames<Row>>] extends [never]
      ? Name extends `${infer First}.${infer Rest}`
        ? [Match<First, KnownNames<Row>>] extends [never]
          ? LookupQualified<Row, Rest>
          : LookupField<Lookup<Row, First>, Rest>
        : unknown
      : Row[Match<Name, KnownNames<Row>> & keyof Row];

/** The alias may be either side's, in a join of any type. */
type LookupQualified<Row, Name extends string> =
  Lookup<Row, Name> | (`${Name}_2` extends KnownNames<Row> ? Lookup<Row, `${Name}_2`> : never) | null;

type LookupField<Struct, Name extends string> = Struct extends null
  ? null
  : Struct extends readonly unknown[]
    ? unknown
    : Lookup<Struct, Name>;

/** The name of the column that selecting `Name` makes: its last part, unless a column has the whole for a name. */
export type OutputName<Name extends string, Row> = Name extends `${string}\`${string}`
  ? string
  : [Match<Name, KnownNames<Row>>] extends [never]
    ? Name extends `${string}.${infer Rest}`
      ? OutputName<Rest, unknown>
      : Name
    : Name;

/** Those of `Written` that can be none of `Names`, nor a path that starts with one, or with an alias and then one. */
export type Unresolved<Written, Names extends string> = Written extends `${string}${'*' | '`'}${string}`
  ? never
  : Written extends string
    ? IsExact<Written> extends false
      ? never
      : [Match<Written | LeadingParts<Written>, Names>] extends [never]
        ? Written
        : never
    : never;

type LeadingParts<Name> = Name extends `${infer First}.${infer Rest}`
  ? First | (Rest extends `${infer Second}.${string}` ? Second : Rest)
  : never;
