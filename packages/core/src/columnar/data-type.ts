export type PrimitiveKind =
  'null' | 'boolean' | 'int' | 'long' | 'float' | 'double' | 'string' | 'binary' | 'date' | 'timestamp';

export interface PrimitiveType {
  readonly kind: PrimitiveKind;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

/** Types cross threads as plain data, so compare them by `kind` or with `sameType`, never by identity. */
export type DataType = PrimitiveType | ArrayType | StructType;

/** A member of a struct or of a schema. */
export interface Field {
  readonly name: string;
  readonly type: DataType;
}

/** The type of an untyped `NULL`. */
export const NULL: DataType = { kind: 'null' };
export const BOOLEAN: DataType = { kind: 'boolean' };
export const INT: DataType = { kind: 'int' };
export const LONG: DataType = { kind: 'long' };
export const FLOAT: DataType = { kind: 'float' };
export const DOUBLE: DataType = { kind: 'double' };
export const STRING: DataType = { kind: 'string' };
export const BINARY: DataType = { kind: 'binary' };
export const DATE: DataType = { kind: 'date' };
export const TIMESTAMP: DataType = { kind: 'timestamp' };

export function arrayOf(element: DataType): ArrayType {
  return { kind: 'array', element };
}

export function structOf(fields: readonly Field[]): StructType {
  return { kind: 'struct', fields };
}

export function isIntegral({ kind }: DataType): boolean {
  return kind === 'int' || kind === 'long';
}

export function isFractional({ kind }: DataType): boolean {
  return kind === 'float' || kind === 'double';
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFractional(type);
}

/** Whether a value is 64 integer bits: a `Long` in code, two words in a vector. */
export function isWide({ kind }: DataType): boolean {
  return kind === 'long' || kind === 'timestamp';
}

export function isNested(type: DataType): type is ArrayType | StructType {
  return type.kind === 'array' || type.kind === 'struct';
}

export function isFixedWidth(type: DataType): boolean {
  return !isNested(type) && type.kind !== 'string' && type.kind !== 'binary';
}

export function sameType(a: DataType, b: DataType): boolean {
  if (a.kind === 'array' && b.kind === 'array') return sameType(a.element, b.element);
  if (a.kind === 'struct' && b.kind === 'struct') {
    return (
      a.fields.length === b.fields.length &&
      a.fields.every(({ name, type }, at) => name === b.fields[at].name && sameType(type, b.fields[at].type))
    );
  }
  return a.kind === b.kind;
}
