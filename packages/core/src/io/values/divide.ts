import { isDigit, ZERO } from './ascii.js';

/** Splits a double into two halves of 26 bits, whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;
/** Far more than the error of the correction, and so small that it almost never leaves a doubt. */
const DOUBT = 2 ** -30;

/**
 * The double nearest to n / `divisor`, for a whole n below 2^64 that is too long for a double; or NaN if it lies too
 * close to halfway between two. n is the digits in `bytes[start … end)`, and `rounded` is within 2^31 of it.
 */
export function divideWide(bytes: Buffer, start: number, end: number, rounded: number, divisor: number): number {
  let low = 0;
  for (let at = start; at < end; at++) if (isDigit(bytes[at])) low = (Math.imul(low, 10) + bytes[at] - ZERO) | 0;
  const quotient = rounded / divisor;
  const product = quotient * divisor;
  const quotientHigh = SPLITTER * quotient - (SPLITTER * quotient - quotient);
  const quotientLow = quotient - quotientHigh;
  const divisorHigh = SPLITTER * divisor - (SPLITTER * divisor - divisor);
  const divisorLow = divisor - divisorHigh;
  const productError =
    quotientHigh * divisorHigh -
    product +
    quotientHigh * divisorLow +
    quotientLow * divisorHigh +
    quotientLow * divisorLow;
  const correction = (rounded - product + ((low - (rounded | 0)) | 0) - productError) / divisor;
  const result = quotient + correction * (1 + DOUBT);
  return result === quotient + correction * (1 - DOUBT) ? result : Number.NaN;
}
