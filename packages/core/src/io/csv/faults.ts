import { formatType } from '../../columnar/type-name.js';
import { excerpt, type Fault, MALFORMED } from '../text/malformed.js';
import type { Layout } from './dialect.js';
import type { Reading } from './readings.js';

export const UNCLOSED_QUOTE: Fault = {
  code: MALFORMED,
  cause: 'a quote opens a field and is never closed',
  advice: "If quotes are plain text in this file, pass quote: false; if a backslash escapes them, escape: '\\\\'.",
};

export function wrongFieldCount(found: number, { columns, hasHeader, dialect }: Layout): Fault {
  const expected = `${hasHeader ? 'the header has' : 'other rows have'} ${columns.length}`;
  return {
    code: MALFORMED,
    cause: `found ${found} ${found === 1 ? 'field' : 'fields'} where ${expected}`,
    advice:
      found < columns.length
        ? 'A line break outside quotes may have cut a record in two.'
        : `A value may hold the separator, '${excerpt(dialect.sep)}', without quotes around it.`,
  };
}

export function unfitValue(text: string, column: string, { type, decimal }: Reading): Fault {
  const { kind } = type;
  const isTime = kind === 'date' || kind === 'timestamp';
  const otherMark = decimal === '.' ? ',' : '.';
  let advice = 'If it stands for a missing value, list it in nullValues.';
  if (isTime && /\d/.test(text)) advice = `To say how it is written, pass ${kind}Format.`;
  else if ((kind === 'double' || kind === 'float') && text.includes(otherMark))
    advice = `If that marks decimals, pass decimal: '${otherMark}'.`;
  return {
    code: MALFORMED,
    cause: `'${excerpt(text, 60)}' in column \`${excerpt(column)}\` does not fit its declared type, ${formatType(type)}`,
    advice,
  };
}
