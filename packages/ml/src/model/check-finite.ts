import { MillraceError } from '@millrace/core';

/** Ratings are finite, so whatever is learnt from them can only be infinite or NaN by overflow. */
export function checkFinite(learnt: Float32Array | Float64Array): void {
  for (let at = 0; at < learnt.length; at++) {
    if (Number.isFinite(learnt[at])) continue;
    throw new MillraceError('INVALID_RATING', 'The ratings are so large that the model overflows. Scale them down.');
  }
}
