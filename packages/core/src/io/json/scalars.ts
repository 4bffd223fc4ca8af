import { isDigit, MINUS } from '../values/ascii.js';
import { NumberParser } from '../values/parse-number.js';
import { TimeParser } from '../values/parse-time.js';
import type { Cursor } from './cursor.js';

// What a scalar holds. The survey and the builders both ask here, so a value fits the type that was inferred from it.

export const numbers = new NumberParser('.');
export const times = new TimeParser();

/** Whether the string at the cursor is how JSON writers spell a double that is not finite. */
export function isNotFinite({ bytes, start, end }: Cursor): boolean {
  const last = bytes[end - 1];
  return (
    end - start <= 9 &&
    (last === 0x4e || last === 0x79) &&
    /^(NaN|-?Infinity)$/.test(bytes.toString('latin1', start, end))
  );
}

/** Whether the string at the cursor is an ISO date or timestamp, which `times` then describes. */
export function isIsoTime({ bytes, start, end }: Cursor): boolean {
  if (end - start < 10 || !isDigit(bytes[start + 1])) return false;
  const hasSign = !isDigit(bytes[start]);
  return (
    (hasSign || (bytes[start + 4] === MINUS && bytes[start + 7] === MINUS)) &&
    times.parse(bytes, start, end, 'yearFirst')
  );
}
