import type { DataType, Field, PrimitiveKind } from '../../../columnar/data-type.js';
import { unwritableType } from '../../write/encoder.js';
import { Converted, Physical, Repetition, type SchemaElement } from '../format.js';

/** Each annotation is given in its old form too, for readers that know only that. */
export const LEAF_ELEMENTS: Record<PrimitiveKind, Partial<SchemaElement> & { readonly physical: number }> = {
  null: { physical: Physical.Int32, logical: { alwaysNull: {} } },
  boolean: { physical: Physical.Boolean },
  int: { physical: Physical.Int32 },
  long: { physical: Physical.Int64 },
  float: { physical: Physical.Float },
  double: { physical: Physical.Double },
  string: { physical: Physical.Bytes, converted: Converted.Utf8, logical: { string: {} } },
  binary: { physical: Physical.Bytes },
  date: { physical: Physical.Int32, converted: Converted.Date, logical: { date: {} } },
  timestamp: {
    physical: Physical.Int64,
    converted: Converted.TimestampMicros,
    logical: { timestamp: { isUtc: true, unit: { micros: {} } } },
  },
};

/** The schema's tree, depth first. Every field is optional. */
export function schemaElements(fields: readonly Field[]): SchemaElement[] {
  const root = { name: 'schema', childCount: fields.length };
  return [root, ...fields.flatMap((column) => elementsOf(column.name, column.type, column))];
}

function elementsOf(name: string, type: DataType, column: Field): SchemaElement[] {
  const field = { name, repetition: Repetition.Optional };
  if (type.kind === 'array') {
    return [
      { ...field, childCount: 1, converted: Converted.List, logical: { list: {} } },
      { name: 'list', repetition: Repetition.Repeated, childCount: 1 },
      ...elementsOf('element', type.element, column),
    ];
  }
  if (type.kind !== 'struct') return [{ ...field, ...LEAF_ELEMENTS[type.kind] }];
  if (type.fields.length === 0) throw unwritableType('Parquet', column, 'Every struct needs a field.');
  const children = type.fields.flatMap((child) => elementsOf(child.name, child.type, column));
  return [{ ...field, childCount: type.fields.length }, ...children];
}
