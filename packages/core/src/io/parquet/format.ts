import type { Decoded } from './thrift.js';

// The parts of `parquet.thrift` that we use. Each field is its id, its shape and whether we need it.

export const MAGIC = 'PAR1';

export const Physical = { Boolean: 0, Int32: 1, Int64: 2, Int96: 3, Float: 4, Double: 5, Bytes: 6, FixedBytes: 7 };
export const Repetition = { Required: 0, Optional: 1, Repeated: 2 };
export const PageType = { Data: 0, Dictionary: 2, DataV2: 3 };
export const Codec = { None: 0, Snappy: 1, Gzip: 2, Lzo: 3, Brotli: 4, HadoopLz4: 5, Zstd: 6, Lz4: 7 };

export const Encoding = {
  Plain: 0,
  PlainDictionary: 2,
  Rle: 3,
  BitPacked: 4,
  Delta: 5,
  DeltaLength: 6,
  DeltaBytes: 7,
  RleDictionary: 8,
  ByteStreamSplit: 9,
};

/** The annotations that came before logical types. */
export const Converted = {
  Utf8: 0,
  Map: 1,
  MapKeyValue: 2,
  List: 3,
  Enum: 4,
  Decimal: 5,
  Date: 6,
  TimeMillis: 7,
  TimeMicros: 8,
  TimestampMillis: 9,
  TimestampMicros: 10,
  Uint8: 11,
  Uint16: 12,
  Uint32: 13,
  Uint64: 14,
  Json: 19,
  Interval: 21,
};

const TIME = {
  isUtc: [1, 'bool'],
  unit: [2, { millis: [1, {}], micros: [2, {}], nanos: [3, {}] }, 'required'],
} as const;

const LOGICAL_TYPE = {
  string: [1, {}],
  map: [2, {}],
  list: [3, {}],
  enum: [4, {}],
  decimal: [5, { scale: [1, 'i32', 'required'] }],
  date: [6, {}],
  time: [7, TIME],
  timestamp: [8, TIME],
  integer: [10, { bitWidth: [1, 'i32'], isSigned: [2, 'bool', 'required'] }],
  alwaysNull: [11, {}],
  json: [12, {}],
  uuid: [14, {}],
  float16: [15, {}],
} as const;

const SCHEMA_ELEMENT = {
  physical: [1, 'i32'],
  byteWidth: [2, 'i32'],
  repetition: [3, 'i32'],
  name: [4, 'text', 'required'],
  childCount: [5, 'i32'],
  converted: [6, 'i32'],
  scale: [7, 'i32'],
  logical: [10, LOGICAL_TYPE],
} as const;

const STATISTICS = {
  /** These two were found by signed comparison, whatever the type. */
  signedMax: [1, 'binary'],
  signedMin: [2, 'binary'],
  nullCount: [3, 'i64'],
  max: [5, 'binary'],
  min: [6, 'binary'],
  nanCount: [9, 'i64'],
} as const;

const COLUMN_METADATA = {
  physical: [1, 'i32', 'required'],
  encodings: [2, ['i32']],
  path: [3, ['text']],
  codec: [4, 'i32', 'required'],
  valueCount: [5, 'i64', 'required'],
  size: [6, 'i64', 'required'],
  storedSize: [7, 'i64', 'required'],
  dataOffset: [9, 'i64', 'required'],
  dictionaryOffset: [11, 'i64'],
  statistics: [12, STATISTICS],
} as const;

const COLUMN_CHUNK = {
  otherFile: [1, 'text'],
  offset: [2, 'i64'],
  metadata: [3, COLUMN_METADATA],
} as const;

const ROW_GROUP = {
  chunks: [1, [COLUMN_CHUNK], 'required'],
  size: [2, 'i64', 'required'],
  rows: [3, 'i64', 'required'],
} as const;

export const FILE_METADATA = {
  version: [1, 'i32'],
  schema: [2, [SCHEMA_ELEMENT], 'required'],
  rows: [3, 'i64'],
  rowGroups: [4, [ROW_GROUP], 'required'],
  createdBy: [6, 'text'],
  columnOrders: [7, [{ byType: [1, {}], ieee754: [2, {}] }]],
  encryption: [8, {}],
} as const;

export const PAGE_HEADER = {
  type: [1, 'i32', 'required'],
  size: [2, 'i32', 'required'],
  storedSize: [3, 'i32', 'required'],
  crc: [4, 'i32'],
  data: [
    5,
    {
      count: [1, 'i32', 'required'],
      encoding: [2, 'i32', 'required'],
      definitionEncoding: [3, 'i32'],
      repetitionEncoding: [4, 'i32'],
    },
  ],
  dictionary: [7, { count: [1, 'i32', 'required'], encoding: [2, 'i32'] }],
  dataV2: [
    8,
    {
      count: [1, 'i32', 'required'],
      encoding: [4, 'i32', 'required'],
      definitionSize: [5, 'i32', 'required'],
      repetitionSize: [6, 'i32', 'required'],
      isCompressed: [7, 'bool'],
    },
  ],
} as const;

export type LogicalType = Decoded<typeof LOGICAL_TYPE>;
export type SchemaElement = Decoded<typeof SCHEMA_ELEMENT>;
export type Statistics = Decoded<typeof STATISTICS>;
export type ColumnMetadata = Decoded<typeof COLUMN_METADATA>;
export type RowGroup = Decoded<typeof ROW_GROUP>;
export type FileMetadata = Decoded<typeof FILE_METADATA>;
export type PageHeader = Decoded<typeof PAGE_HEADER>;
