import type { Field } from '../../columnar/data-type.js';
import { checkColumnCount } from '../../errors/limits.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { excerpt } from '../text/malformed.js';
import { nameFinder } from '../text/options.js';
import type { Shape } from './detect/shape.js';

export interface NamedShape extends Shape {
  readonly file: string;
}

export interface Matching {
  readonly names: readonly string[];
  /** For each file, the column of each of its fields, or -1. */
  readonly columns: readonly (readonly number[])[];
}

/** The columns of all the files, matched by name in any letter case. A file without a header goes by position. */
export function matchByHeaders(shapes: readonly NamedShape[], warn: (message: string) => void): Matching {
  const names: string[] = [];
  const positions = new Map<string, number>();
  const positionOf = (name: string): number => {
    if (!positions.has(name.toLowerCase())) positions.set(name.toLowerCase(), names.push(name) - 1);
    return positions.get(name.toLowerCase()) as number;
  };
  const model = shapes.find((shape) => shape.hasHeader) ?? shapes[0];
  const modelColumns = model.names.map(positionOf);
  const columns = shapes.map((shape) => (shape.hasHeader ? shape.names.map(positionOf) : modelColumns));
  checkColumnCount(names.length, `${model.file}, with the files after it,`);
  const short = columns.findIndex((own) => own.length < names.length);
  if (short >= 0) {
    const own = new Set(columns[short]);
    const missing = names.filter((_, at) => !own.has(at));
    warn(
      `The files differ in their columns, and those that one lacks are null: ${shapes[short].file} has no ${list(missing)}.`,
    );
  }
  return { names, columns };
}

/** A header that holds all of the schema's names is matched by name, and any other by position. */
export function matchToSchema(shapes: readonly NamedShape[], schema: readonly Field[]): Matching {
  const names = schema.map((field) => field.name);
  const columns = shapes.map((shape) => {
    if (!shape.hasHeader) return [...names.keys()];
    const fields = names.map(nameFinder(shape.names));
    if (new Set([-1, ...fields]).size === names.length + 1) {
      const own = shape.names.map(() => -1);
      for (const [column, field] of fields.entries()) own[field] = column;
      return own;
    }
    if (shape.names.length === names.length && fields.every((field, at) => field < 0 || field === at))
      return [...names.keys()];
    throw new MillraceError(
      'CSV_HEADER_DOES_NOT_MATCH_SCHEMA',
      `The schema has ${list(names)}, but the header of ${shape.file} has ${list(shape.names)}. Use the header's names, or pass types for just some columns.`,
    );
  });
  return { names, columns };
}

function list(names: readonly string[]): string {
  const shown = names.slice(0, 12).map((name) => `\`${excerpt(name, 40)}\``);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}
