import { BOOLEAN, DATE, type DataType, DOUBLE, INT, LONG, STRING, TIMESTAMP } from '../../columnar/data-type.js';
import { excerpt } from '../text/malformed.js';
import {
  COMMA_NUMBERS,
  COMMA_SHIFT,
  FITS_BOOLEAN,
  FITS_DATE,
  FITS_INT,
  FITS_LONG,
  FITS_TIMESTAMP,
  KEEPS_DIGITS,
  NO_COMMA,
  NO_DOT,
  NO_VALUE,
  NUMBERS,
  POINT_NUMBERS,
  TIME_FORMS,
} from './fits.js';
import type { CsvSettings } from './options.js';

/** How the cells of a column become values. */
export interface Reading {
  readonly type: DataType;
  /** A value that does not fit a declared type makes its row malformed; one that does not fit a guess widens it. */
  readonly isDeclared: boolean;
  readonly decimal: '.' | ',';
  readonly timeForm: (typeof TIME_FORMS)[number];
  /** Whether the user has been told that a double cannot hold all the digits. */
  readonly losesDigits: boolean;
}

export interface ColumnEvidence {
  readonly name: string;
  readonly declared: DataType | undefined;
  /** The ways in which all its cells can be read. */
  readonly fits: number;
}

type Warn = (problem: string) => void;

/** Chooses among the ways in which each column can be read, and warns where the file leaves that open. */
export function chooseReadings(
  columns: readonly ColumnEvidence[],
  sep: string,
  settings: CsvSettings,
  warn: Warn,
): Reading[] {
  const only = (numbers: number): boolean =>
    columns.some(({ fits }) => !(fits & NO_VALUE) && fits & numbers && !(fits & NUMBERS & ~numbers));
  const [hasPoints, hasCommas] = [only(POINT_NUMBERS), only(COMMA_NUMBERS)];
  const usual = settings.decimal ?? (hasPoints !== hasCommas ? (hasPoints ? '.' : ',') : sep === ',' ? '.' : undefined);
  return columns.map((column) => {
    const warnOf: Warn = (problem) => warn(`column \`${excerpt(column.name)}\` ${problem}`);
    const plain: Reading = {
      type: column.declared ?? STRING,
      isDeclared: column.declared !== undefined,
      decimal: usual ?? '.',
      timeForm: 'yearFirst',
      losesDigits: false,
    };
    if (column.declared === undefined) return { ...plain, ...guess(column.fits, usual, sep, settings, warnOf) };
    const { kind } = column.declared;
    if (kind === 'date' || kind === 'timestamp') {
      const pattern = kind === 'date' ? settings.dateFormat : settings.timestampFormat;
      const form = pattern === undefined ? timeForm(column.fits & ~(FITS_DATE | FITS_TIMESTAMP), kind) : 'pattern';
      return { ...plain, timeForm: form === undefined || form === 'ambiguous' ? 'yearFirst' : form };
    }
    if (!(column.fits & NUMBERS) || kind === 'string' || kind === 'binary' || kind === 'boolean') return plain;
    const decimal = decimalMark(column.fits, usual, sep, warnOf);
    if (decimal === undefined) warnOf(`${AMBIGUOUS_COMMA}, and was read with a decimal point. ${PASS_DECIMAL}`);
    return { ...plain, decimal: decimal ?? '.' };
  });
}

const AMBIGUOUS_COMMA = 'has numbers such as 1,250, in which the comma may mark decimals or thousands';
const PASS_DECIMAL = "To settle it, pass decimal: ',' or decimal: '.'.";

function guess(
  fits: number,
  usual: '.' | ',' | undefined,
  sep: string,
  settings: CsvSettings,
  warn: Warn,
): Partial<Reading> {
  if (fits & NO_VALUE) return {};
  if (fits & FITS_DATE) return { type: DATE, timeForm: 'pattern' };
  if (fits & FITS_TIMESTAMP) return { type: TIMESTAMP, timeForm: 'pattern' };
  if (fits & FITS_BOOLEAN) return { type: BOOLEAN };
  if (fits & NUMBERS) {
    const decimal = decimalMark(fits, usual, sep, warn);
    if (decimal !== undefined) return guessNumber(fits, decimal, settings, warn);
    warn(`${AMBIGUOUS_COMMA}, so it is kept as text. ${PASS_DECIMAL}`);
    return {};
  }
  const kind = timeForm(fits, 'date') === undefined ? 'timestamp' : 'date';
  const form = timeForm(fits, kind);
  if (form !== 'ambiguous')
    return form === undefined ? {} : { type: kind === 'date' ? DATE : TIMESTAMP, timeForm: form };
  const [option, time] = kind === 'date' ? ['dateFormat', ''] : ['timestampFormat', ' HH:mm'];
  warn(
    `has dates in which no value tells day from month, so it is kept as text. Pass ${option}, such as 'dd/MM/yyyy${time}'.`,
  );
  return {};
}

function guessNumber(fits: number, decimal: '.' | ',', { decimals }: CsvSettings, warn: Warn): Partial<Reading> {
  const numbers = decimal === '.' ? fits : fits >> COMMA_SHIFT;
  if (numbers & (FITS_INT | FITS_LONG)) return { type: numbers & FITS_INT ? INT : LONG, decimal };
  if (fits & KEEPS_DIGITS) return { type: DOUBLE, decimal };
  if (decimals === 'string') return {};
  warn("has more digits than a double holds, and the last are lost. To keep them as text, pass decimals: 'string'.");
  return { type: DOUBLE, decimal, losesDigits: true };
}

/** Nothing when the values, the other columns and the separator all leave it open. */
function decimalMark(fits: number, usual: '.' | ',' | undefined, sep: string, warn: Warn): '.' | ',' | undefined {
  if (!(fits & COMMA_NUMBERS)) return '.';
  if (!(fits & POINT_NUMBERS)) return ',';
  if (usual !== undefined) return usual;
  if (sep !== ';' || (fits & NO_COMMA && fits & NO_DOT)) return fits & NO_COMMA ? '.' : undefined;
  const mark = fits & NO_COMMA ? '.' : ',';
  warn(`has numbers such as 1${mark}250, which were read as fractions, not thousands. ${PASS_DECIMAL}`);
  return mark;
}

function timeForm(fits: number, kind: 'date' | 'timestamp'): Reading['timeForm'] | 'ambiguous' | undefined {
  const forms = TIME_FORMS.filter((_, at) => fits & ((kind === 'date' ? FITS_DATE : FITS_TIMESTAMP) << (2 * at)));
  return forms.length === 2 && forms[0] === 'dayFirst' ? 'ambiguous' : forms[0];
}
