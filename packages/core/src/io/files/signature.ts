const SIGNATURES: readonly (readonly [start: RegExp, what: string])[] = [
  [/^PK\cC\cD.*(\[Content_Types]|xl\/|opendocument)/s, 'a spreadsheet or another zipped document. Save it as CSV'],
  [/^PK(\cC\cD|\cE\cF)/, 'a zip archive or a spreadsheet. Unpack it, or save the sheet as CSV'],
  [/^\xd0\xcf\cQ\xe0/, 'an Excel spreadsheet. Save it as CSV'],
  [/^PAR1[\0\cU\cY]/, 'a Parquet file. Use read.parquet'],
  [/^(ARROW1\0|\xff{4}...\0)/s, 'an Arrow file. Use read.arrow'],
  [/^\(\xb5\/\xfd/, 'compressed with Zstandard. Unpack it, or use gzip'],
  [/^BZh\d1AY&SY/, 'compressed with bzip2. Unpack it, or use gzip'],
  [/^\xfd7zXZ\0/, 'compressed with xz. Unpack it, or use gzip'],
  [/^7z\xbc\xaf/, 'a 7-Zip archive. Unpack it'],
  [/^.{257}ustar[\0 ]/s, 'a tar archive. Unpack it'],
  [/^%PDF-\d/, 'a PDF document. Export its table as CSV'],
  [/^SQLite format 3\0/, 'a SQLite database. Export a table as CSV'],
];

/** Completes "it is …" with the format that these first bytes of a file belong to, and what to do about it. */
export function describeSignature(head: Buffer): string | undefined {
  const text = head.toString('latin1', 0, 4096);
  return SIGNATURES.find(([start]) => start.test(text))?.[1];
}
