/** How a file marks its fields. */
export interface Dialect {
  /** Empty when a line is one field. */
  readonly sep: string;
  /** One ASCII character, or empty when nothing is quoted. */
  readonly quote: string;
  /** Inside quotes, it makes text of a quote or of itself. Empty in RFC 4180, which only doubles a quote. */
  readonly escape: string;
  /** What a line to pass over starts with, or empty. */
  readonly comment: string;
  /** Whether spaces around a field are no part of it. */
  readonly isPadded: boolean;
}

/** The records of one file. */
export interface Layout {
  readonly dialect: Dialect;
  /** For each field of a record, its column in the schema, or -1. */
  readonly columns: readonly number[];
  /** Whether one more separator closes each line. */
  readonly isClosed: boolean;
  readonly hasHeader: boolean;
}
