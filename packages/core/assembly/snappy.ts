// The format is described in src/columnar/codecs/snappy.ts. Bytes are copied 16 at a time, whatever their number: what
// follows overwrites the excess.

/** From here on, a native copy is quicker than a loop. */
const LONG_BYTES: usize = 256;

/** Tells whether the input is sound, and fills the output exactly. */
export function decompressSnappy(at: usize, inputSize: usize, output: usize, outputSize: usize): bool {
  const inputEnd = at + inputSize;
  const outputEnd = output + outputSize;
  let to = output;
  while (at < inputEnd && load<u8>(at) >= 0x80) at++;
  for (at++; at < inputEnd; ) {
    const tag: usize = load<u8>(at++);
    const kind = tag & 3;
    let last = tag >> 2;
    if (kind === 0) {
      if (last >= 60) {
        const size = last - 59;
        last = load<u32>(at) & (u32.MAX_VALUE >>> (32 - 8 * size));
        at += size;
      }
      if (at > inputEnd || last >= inputEnd - at || last >= outputEnd - to) return false;
      if (last >= LONG_BYTES) memory.copy(to, at, last + 1);
      else for (let done: usize = 0; done <= last; done += 16) v128.store(to + done, v128.load(at + done));
      at += last + 1;
    } else {
      let distance: usize = load<u32>(at);
      if (kind === 1) {
        last = (last & 7) + 3;
        distance = ((tag >> 5) << 8) | (distance & 0xff);
      } else if (kind === 2) distance &= 0xffff;
      at += 1 << (kind - 1);
      if (distance === 0 || distance > to - output || last >= outputEnd - to) return false;
      inline.always(copyMatch(to, distance, last));
    }
    to += last + 1;
  }
  return at === inputEnd && to === outputEnd;
}

/** The copy may run into its own output, so no step is longer than the distance. */
function copyMatch(to: usize, distance: usize, last: usize): void {
  const from = to - distance;
  let done: usize = 0;
  if (distance >= 16) for (; done <= last; done += 16) v128.store(to + done, v128.load(from + done));
  else if (distance >= 4) for (; done <= last; done += 4) store<u32>(to + done, load<u32>(from + done));
  else for (; done <= last; done++) store<u8>(to + done, load<u8>(from + done));
}
