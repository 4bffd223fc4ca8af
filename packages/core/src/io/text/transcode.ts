/** Never part of UTF-8. It stands for what could not be decoded, so that the record which holds it is refused. */
const INVALID = Buffer.of(0xff);

/** A function from each chunk of a file to UTF-8. Call it with nothing at the end. */
export async function createTranscoder(encoding: string): Promise<(chunk: Buffer | undefined) => Buffer> {
  const { default: iconv } = await import('iconv-lite');
  const decoder = iconv.getDecoder(encoding as 'utf8', { stripBOM: false });
  // A Unicode file may really hold U+FFFD; in any other, the decoder has put it there.
  const undecoded = /^(utf|ucs)/.test(encoding) ? /\p{Cs}/u : /\ufffd/;
  let held = '';
  return (chunk) => {
    let text = held + (chunk === undefined ? (decoder.end() ?? '') : decoder.write(chunk));
    const endsInHalfPair = chunk !== undefined && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    held = endsInHalfPair ? text.slice(-1) : '';
    if (endsInHalfPair) text = text.slice(0, -1);
    if (!undecoded.test(text)) return Buffer.from(text);
    return Buffer.concat(text.split(undecoded).flatMap((part) => [INVALID, Buffer.from(part)])).subarray(1);
  };
}
