import { type Row, share } from './sample.js';

// Where types do not tell a header from a first row, the look of the text may.

/** What values often have, and names seldom. */
const MARKS_OF_VALUES = [
  /^\S+@\S+\.\S+$/, // an e-mail address
  /^(\w+:\/\/|www\.|\.{0,2}\/\w|[a-z]:\\)/i, // a web address, or a path
  /^[^\s/]+\.[a-z][a-z\d]{1,3}$/i, // a file's name, or a host's
  /^[^\p{L}]*\d/u, // a time, a street address, an amount with its unit
  /\d.*\d.*\d/, // a code, or a title with its year
  /^\S+(\s+\S+){3,}[.!]$/, // a sentence
];

const USUAL_NAMES = new Set(
  `account action address age amount answer artist author body brand category city class code color colour column comment
  company content country currency customer date day department description destination email event feature field file first
  from gender genre group header id item key kind label language last level link location message model month name note
  number owner path person phone place price product question region result role sentence sex size source state status
  subject tag target team term text time title to topic type unit url user username value word year
  nom ville pays titre vorname stadt land titel nombre ciudad país nome cidade`.split(/\s+/),
);

/** Fewer rows say too little about a column. */
const FEWEST_ROWS = 3;
const MOST = 0.8;

/** What the cells of a first row look like, each beside its own column. */
export interface Looks {
  /** The first cell that shows itself to be a value. */
  readonly value: string | undefined;
  readonly values: number;
  readonly names: number;
  /** Whether each cell is written as the values below it are, so that nothing speaks for a header. */
  readonly blendsIn: boolean;
}

export function looksOfFirstRow([first, ...rest]: readonly Row[]): Looks {
  const below = rest.filter((row) => row.cells.some((cell, column) => cell.text !== first.cells[column]?.text));
  const verdicts = first.cells.map(({ text, kind }, column) => {
    const others = below.flatMap(({ cells }) => (cells[column]?.kind === 'text' ? [cells[column].text.trim()] : []));
    return kind === 'text' ? judge(text.trim(), others) : undefined;
  });
  const count = (verdict: string): number => verdicts.filter((found) => found === verdict).length;
  return {
    value: first.cells[verdicts.indexOf('value')]?.text,
    values: count('value'),
    names: count('name'),
    blendsIn: count('alike') === verdicts.length,
  };
}

function judge(text: string, others: readonly string[]): 'value' | 'name' | 'alike' | undefined {
  // A name is not expected again among its own column's values.
  if (text.length > 1 && others.includes(text)) return 'value';
  const isUsual = (test: (other: string) => boolean): boolean => share(others, test) >= MOST;
  const marks = MARKS_OF_VALUES.filter((mark) => isUsual((other) => mark.test(other.slice(0, 200))));
  if (marks.length > 0) return marks.some((mark) => mark.test(text.slice(0, 200))) ? 'value' : 'name';
  if (hasUsualName(text)) return 'name';
  const letterCase = caseOf(text);
  if (others.length < FEWEST_ROWS || letterCase === undefined || text.length === 1) return undefined;
  if (isUsual((other) => caseOf(other) === letterCase)) return /[\d_]/.test(text) ? undefined : 'alike';
  return letterCase === 'lower' && isUsual((other) => caseOf(other) !== 'lower') ? 'name' : undefined;
}

function hasUsualName(text: string): boolean {
  const words = text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/\P{L}+/u);
  return words.length <= 4 && words.some((word) => USUAL_NAMES.has(word) || USUAL_NAMES.has(word.replace(/s$/, '')));
}

function caseOf(text: string): 'lower' | 'upper' | 'capital' | undefined {
  if (/^\p{Ll}/u.test(text)) return 'lower';
  if (!/^\p{Lu}/u.test(text)) return undefined;
  return /\p{Ll}/u.test(text) ? 'capital' : 'upper';
}
