import { type DataType, isIntegral, isNested, isNumeric } from '../../columnar/data-type.js';
import { formatType } from '../../columnar/type-name.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { intervalKind } from '../datetime/interval-type.js';

/** Throws for a cast that ANSI Spark forbids whatever the values. */
export function checkCast(name: string, from: DataType, to: DataType): void {
  if (canCast(from, to)) return;
  throw new MillraceError(
    'DATATYPE_MISMATCH',
    `\`${name}\` cannot turn ${formatType(from)} into ${formatType(to)}.${adviceFor(from, to)}`,
  );
}

function canCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'null' || to.kind === 'string') return true;
  if (from.kind === 'array' && to.kind === 'array') return canCast(from.element, to.element);
  if (from.kind === 'struct' && to.kind === 'struct') {
    const { fields } = to;
    return from.fields.length === fields.length && from.fields.every(({ type }, at) => canCast(type, fields[at].type));
  }
  if (isIntegral(to) && (intervalKind(from) ?? 'calendar') !== 'calendar') return true;
  if (isNested(from) || isNested(to) || to.kind === 'null') return false;
  if (from.kind === to.kind || from.kind === 'string') return true;
  if (isNumeric(from)) return isNumeric(to) || to.kind === 'boolean' || to.kind === 'timestamp';
  if (isNumeric(to)) return from.kind === 'boolean' || from.kind === 'timestamp';
  return (from.kind === 'date' && to.kind === 'timestamp') || (from.kind === 'timestamp' && to.kind === 'date');
}

function adviceFor(from: DataType, to: DataType): string {
  if (from.kind === 'date' && isNumeric(to)) return ' For the days since 1970, use `unix_date`.';
  if (isNumeric(from) && to.kind === 'date') return ' For days since 1970, use `date_from_unix_date`.';
  if (from.kind === 'string' && isNested(to)) return ' To parse text, use `from_json` or `split`.';
  return '';
}
