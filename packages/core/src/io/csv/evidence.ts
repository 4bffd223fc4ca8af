import type { Stray } from '../text/stray.js';
import { FITS_ALL, TYPED } from './fits.js';

/** What a survey has learnt of a column. */
export interface Evidence {
  /** The ways in which all its cells but the strays can be read. */
  readonly fits: number;
  /** How many cells are not null, and how many of those fit no way that the others do. */
  readonly values: number;
  readonly strays: number;
  readonly firstStray: Stray | undefined;
}

export const NO_EVIDENCE: Evidence = { fits: FITS_ALL, values: 0, strays: 0, firstStray: undefined };

export function mergeEvidence(earlier: Evidence, later: Evidence): Evidence {
  return {
    fits: earlier.fits & later.fits,
    values: earlier.values + later.values,
    strays: earlier.strays + later.strays,
    firstStray: earlier.firstStray ?? later.firstStray,
  };
}

/** The ways in which all its cells can be read. */
export function fitsOfAll({ fits, strays }: Evidence): number {
  return strays > 0 ? fits & ~TYPED : fits;
}

/** The first stray of a column in which at least two values in three have a type. */
export function notableStray({ values, strays, firstStray }: Evidence): Stray | undefined {
  return 3 * strays <= values ? firstStray : undefined;
}
