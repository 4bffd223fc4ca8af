// The two moves that Snappy and LZ4 are made of. Callers check the bounds.

/** Below this, a loop is quicker than a native call. */
const SHORT_COPY = 48;

export function copyBytes(target: Uint8Array, to: number, source: Uint8Array, from: number, length: number): void {
  if (length < SHORT_COPY) for (let at = 0; at < length; at++) target[to + at] = source[from + at];
  else target.set(new Uint8Array(source.buffer, source.byteOffset + from, length), to);
}

/** Repeats what lies `distance` bytes back. The copy may run into its own output. */
export function copyMatch(target: Uint8Array, to: number, distance: number, length: number): void {
  const from = to - distance;
  if (length >= SHORT_COPY && distance >= length) target.copyWithin(to, from, from + length);
  else for (let at = 0; at < length; at++) target[to + at] = target[from + at];
}
