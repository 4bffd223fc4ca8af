import {
  arrayOf,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  LONG,
  STRING,
  structOf,
  TIMESTAMP,
} from '../../columnar/data-type.js';
import { type Locate, locateStray, type Stray } from '../text/stray.js';

/** The kinds of value that have been seen in one place of the records, as plain data. */
export interface Shape {
  /** A set of the bits below. Null has none. */
  readonly seen: number;
  /** In order of first appearance. */
  readonly members: readonly (readonly [name: string, shape: Shape])[];
  readonly element: Shape | undefined;
  /** A column's first string, which is a stray if there are numbers too. */
  readonly firstText: Stray | undefined;
}

export const SEEN_BOOLEAN = 1 << 0;
export const SEEN_LONG = 1 << 1;
/** A number that is no long. */
export const SEEN_DOUBLE = 1 << 2;
export const SEEN_DATE = 1 << 3;
export const SEEN_TIMESTAMP = 1 << 4;
export const SEEN_TEXT = 1 << 5;
export const SEEN_ARRAY = 1 << 6;
export const SEEN_OBJECT = 1 << 7;
/** Beside a kind of number: a double would lose digits of it. */
export const INEXACT_WHOLE = 1 << 8;
export const INEXACT_FRACTION = 1 << 9;

export const NOTHING_SEEN: Shape = { seen: 0, members: [], element: undefined, firstText: undefined };

export function mergeShapes(shapes: readonly Shape[]): Shape {
  const members = new Map<string, Shape[]>();
  for (const [name, shape] of shapes.flatMap((one) => one.members)) {
    if (!members.get(name)?.push(shape)) members.set(name, [shape]);
  }
  const elements = shapes.flatMap((shape) => shape.element ?? []);
  return {
    seen: shapes.reduce((seen, shape) => seen | shape.seen, 0),
    members: [...members].map(([name, all]) => [name, mergeShapes(all)]),
    element: elements.length === 0 ? undefined : mergeShapes(elements),
    firstText: shapes.find((shape) => shape.firstText)?.firstText,
  };
}

/** The shape that a task found, with the places of its columns' first strings in words. */
export function locateTexts(shape: Shape, finding: number, locate: Locate): Shape {
  const located = (member: Shape): Shape => ({ ...member, firstText: locateStray(member.firstText, finding, locate) });
  return { ...shape, members: shape.members.map(([name, member]) => [name, located(member)]) };
}

/** Where strings make text of numbers, the type that those would have. */
export function typeBesideText({ seen }: Shape): DataType | undefined {
  const others = seen & ~SEEN_TEXT;
  if (others === seen || others === 0 || others & ~(SEEN_LONG | SEEN_DOUBLE)) return undefined;
  return others === SEEN_LONG ? LONG : DOUBLE;
}

/** How many keys there are, at all depths. */
export function countKeys({ members, element }: Shape): number {
  return members.reduce((sum, [, shape]) => sum + 1 + countKeys(shape), element ? countKeys(element) : 0);
}

/**
 * The narrowest type for a shape. Values of mixed kinds are text, and so are whole numbers that no type holds.
 * `mayLoseDigits` is asked about a place with fractions that are too long for a double.
 */
export function typeOfShape(
  { seen, members, element }: Shape,
  path: string,
  mayLoseDigits: (path: string) => boolean,
): DataType {
  const kinds = seen & ~(INEXACT_WHOLE | INEXACT_FRACTION);
  if (kinds === SEEN_ARRAY) return arrayOf(typeOfShape(element ?? NOTHING_SEEN, path, mayLoseDigits));
  if (kinds === SEEN_OBJECT && members.length > 0)
    return structOf(
      members.map(([name, shape]) => ({ name, type: typeOfShape(shape, `${path}.${name}`, mayLoseDigits) })),
    );
  if (kinds === SEEN_LONG) return LONG;
  if ((kinds & ~SEEN_LONG) === SEEN_DOUBLE)
    return seen & INEXACT_WHOLE || (seen & INEXACT_FRACTION && !mayLoseDigits(path)) ? STRING : DOUBLE;
  return kinds === SEEN_BOOLEAN ? BOOLEAN : kinds === SEEN_DATE ? DATE : kinds === SEEN_TIMESTAMP ? TIMESTAMP : STRING;
}
