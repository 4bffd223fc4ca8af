import { checkColumnCount } from '../../errors/limits.js';
import { unsupported } from '../../errors/millrace-error.js';
import {
  arrayOf,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  type Field,
  FLOAT,
  INT,
  LONG,
  NULL,
  STRING,
  structOf,
  TIMESTAMP,
} from '../data-type.js';
import { type Decimals, decimalType, unsignedLongType } from './conversion.js';

// Arrow's types and arrays are read by their shape alone, so any copy or version of the library will do.

/** The numbers that Arrow's `Schema.fbs` gives to types, and the library's own for a dictionary. */
export const TypeId = {
  Dictionary: -1,
  Null: 1,
  Int: 2,
  Float: 3,
  Binary: 4,
  Utf8: 5,
  Bool: 6,
  Decimal: 7,
  Date: 8,
  Time: 9,
  Timestamp: 10,
  Interval: 11,
  List: 12,
  Struct: 13,
  FixedSizeBinary: 15,
  FixedSizeList: 16,
  Map: 17,
  Duration: 18,
  LargeBinary: 19,
  LargeUtf8: 20,
  LargeList: 21,
  BinaryView: 23,
  Utf8View: 24,
} as const;

/** Each type has only some of these properties. */
export interface ArrowType {
  readonly typeId: number;
  readonly children: readonly ArrowField[];
  readonly bitWidth: number;
  readonly isSigned: boolean;
  /** Of a float: 0 for half, 1 for single, 2 for double. */
  readonly precision: number;
  readonly scale: number;
  readonly unit: number;
  readonly byteWidth: number;
  readonly listSize: number;
  readonly id: number;
  readonly indices: ArrowType;
  readonly dictionary: ArrowType;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
}

/** One chunk of a column. */
export interface ArrowData {
  readonly length: number;
  /** The bit at which bitmaps start. A slice's other buffers are already cut to it. */
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly ArrowData[];
  readonly dictionary?: { readonly data: readonly ArrowData[] };
}

export function importSchema(fields: readonly ArrowField[], decimals: Decimals): Field[] {
  checkColumnCount(fields.length, 'The Arrow schema');
  return fields.map(({ name, type }) => ({ name, type: importType(type, decimals, name) }));
}

export function importType(type: ArrowType, decimals: Decimals, column: string): DataType {
  const inner = (child: ArrowField): DataType => importType(child.type, decimals, column);
  switch (type.typeId) {
    case TypeId.Dictionary:
      return importType(type.dictionary, decimals, column);
    case TypeId.Null:
      return NULL;
    case TypeId.Bool:
      return BOOLEAN;
    case TypeId.Int:
      if (type.bitWidth === 64) return type.isSigned ? LONG : unsignedLongType(decimals);
      return type.bitWidth === 32 && !type.isSigned ? LONG : INT;
    case TypeId.Float:
      return type.precision === 2 ? DOUBLE : FLOAT;
    case TypeId.Decimal:
      return decimalType(decimals);
    case TypeId.Date:
      return DATE;
    case TypeId.Timestamp:
      return TIMESTAMP;
    case TypeId.Duration:
      return LONG;
    case TypeId.Time:
    case TypeId.Interval:
    case TypeId.Utf8:
    case TypeId.LargeUtf8:
    case TypeId.Utf8View:
      return STRING;
    case TypeId.Binary:
    case TypeId.LargeBinary:
    case TypeId.BinaryView:
    case TypeId.FixedSizeBinary:
      return BINARY;
    case TypeId.List:
    case TypeId.LargeList:
    case TypeId.FixedSizeList:
      return arrayOf(inner(type.children[0]));
    case TypeId.Map: {
      const [key, value] = type.children[0].type.children.map(inner);
      return arrayOf(
        structOf([
          { name: 'key', type: key },
          { name: 'value', type: value },
        ]),
      );
    }
    case TypeId.Struct:
      return structOf(type.children.map((child) => ({ name: child.name, type: inner(child) })));
    default:
      throw unsupported(
        `the Arrow type ${UNSUPPORTED_TYPES.get(type.typeId) ?? `number ${type.typeId}`} (column \`${column}\`)`,
        'Cast the column to a plain type where it is made.',
      );
  }
}

const UNSUPPORTED_TYPES = new Map([
  [14, 'Union'],
  [22, 'RunEndEncoded'],
  [25, 'ListView'],
  [26, 'LargeListView'],
]);
