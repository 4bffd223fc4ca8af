// COPY's binary format is a header, rows and a trailer. A row is its count of fields in 16 bits, and each field is its
// size in 32 bits, -1 for null, and then its bytes. All numbers are big-endian.

export const HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
export const TRAILER = -1;
export const NULL_SIZE = -1;

/** PostgreSQL counts time from 2000, and we do from 1970. */
export const EPOCH_DAYS = 10_957;
export const EPOCH_MICROS = EPOCH_DAYS * 86_400_000_000;

/** The type in which each of our plain types travels, with its oid. */
export const WIRE_TYPES = {
  null: { sql: 'text', oid: 25 },
  boolean: { sql: 'bool', oid: 16 },
  int: { sql: 'int4', oid: 23 },
  long: { sql: 'int8', oid: 20 },
  float: { sql: 'float4', oid: 700 },
  double: { sql: 'float8', oid: 701 },
  string: { sql: 'text', oid: 25 },
  binary: { sql: 'bytea', oid: 17 },
  date: { sql: 'date', oid: 1082 },
  timestamp: { sql: 'timestamptz', oid: 1184 },
};

export type PlainKind = keyof typeof WIRE_TYPES;
