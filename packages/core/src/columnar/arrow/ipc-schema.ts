import { corrupt } from '../../errors/corrupt.js';
import { checkNesting } from '../../errors/limits.js';
import { unsupported } from '../../errors/millrace-error.js';
import { type ArrowField, type ArrowType, TypeId } from './arrow-data.js';
import type { FlatTable } from './flat-table.js';

// Field numbers and defaults are those of Arrow's `Schema.fbs`.

const LISTS: readonly number[] = [TypeId.List, TypeId.LargeList, TypeId.FixedSizeList, TypeId.Map];

export function readIpcSchema(schema: FlatTable): ArrowField[] {
  if (schema.int(0, 2) !== 0) throw unsupported('big-endian Arrow data');
  return schema.tables(1).map((field) => readField(field, 0));
}

function readField(field: FlatTable, depth: number): ArrowField {
  checkNesting(depth, 'The Arrow schema');
  const name = field.text(0);
  const typeId = field.int(2, 1);
  const children = field.tables(5).map((child) => readField(child, depth + 1));
  const isShapely = typeId === TypeId.Map ? children[0]?.type.children.length === 2 : children.length === 1;
  if (typeId < 0 || (LISTS.includes(typeId) && !isShapely)) throw corrupt(`the type of \`${name}\` is not whole`);
  const type = readType(typeId, field.requiredTable(3), children);
  const encoding = field.table(4);
  if (encoding === undefined) return { name, type };
  const indexType = encoding.table(1);
  const indices = indexType ? readType(TypeId.Int, indexType, []) : { typeId: TypeId.Int, bitWidth: 32 };
  const encoded = { typeId: TypeId.Dictionary, children: [], id: encoding.int(0, 8), indices, dictionary: type };
  return { name, type: encoded as unknown as ArrowType };
}

function readType(typeId: number, table: FlatTable, children: readonly ArrowField[]): ArrowType {
  return { typeId, children, ...readParameters(typeId, table) } as ArrowType;
}

function readParameters(typeId: number, table: FlatTable): Partial<ArrowType> {
  switch (typeId) {
    case TypeId.Int:
      return { bitWidth: oneOf(table.int(0, 4), [8, 16, 32, 64]), isSigned: table.int(1, 1) !== 0 };
    case TypeId.Float:
      return { precision: oneOf(table.int(0, 2), [0, 1, 2]) };
    case TypeId.Decimal:
      return { scale: table.int(1, 1), bitWidth: oneOf(table.int(2, 4, 128), [32, 64, 128, 256]) };
    case TypeId.Date:
      return { unit: oneOf(table.int(0, 2, 1), [0, 1]) };
    case TypeId.Time:
      return { unit: oneOf(table.int(0, 2, 1), [0, 1, 2, 3]), bitWidth: oneOf(table.int(1, 4, 32), [32, 64]) };
    case TypeId.Timestamp:
      return { unit: oneOf(table.int(0, 2), [0, 1, 2, 3]) };
    case TypeId.Duration:
      return { unit: oneOf(table.int(0, 2, 1), [0, 1, 2, 3]) };
    case TypeId.Interval:
      return { unit: oneOf(table.int(0, 2), [0, 1, 2]) };
    case TypeId.FixedSizeBinary:
      return { byteWidth: table.int(0, 4) >>> 0 };
    case TypeId.FixedSizeList:
      return { listSize: table.int(0, 4) >>> 0 };
    default:
      return {};
  }
}

function oneOf(value: number, allowed: readonly number[]): number {
  if (!allowed.includes(value)) throw corrupt('a type has an impossible width or unit');
  return value;
}
