/** A byte offset into a workbench's memory. It is never 0. */
export type Address = number;

/** What assembly/kernels.ts exports. */
export interface Kernels {
  addToWords(words: Address, count: number, addend: number): void;
  clampRows(rows: Address, count: number, last: number, target: Address): void;
  findHashed(
    firsts: Address,
    lasts: Address,
    count: number,
    slots: Address,
    mask: number,
    numbers: Address,
    spare: Address,
  ): void;
  mixIntoDigests(words: Address, count: number, digests: Address, isFirst: boolean): void;
  confirmNumbers(words: Address, count: number, entries: Address, numbers: Address): void;
  addTexts(
    offsets: Address,
    bytes: Address,
    validity: Address,
    count: number,
    slots: Address,
    mask: number,
    entryOffsets: Address,
    entryBytes: Address,
    size: number,
    numbers: Address,
    spare: Address,
  ): number;
  findTexts(
    offsets: Address,
    bytes: Address,
    count: number,
    slots: Address,
    mask: number,
    entryOffsets: Address,
    entryBytes: Address,
    numbers: Address,
    spare: Address,
  ): void;
  placeInBox(words: Address, count: number, least: number, span: number, places: Address, isFirst: boolean): void;
  widenRange(words: Address, count: number, range: Address): void;
  readBox(places: Address, count: number, slots: Address): number;
  hashTexts(offsets: Address, bytes: Address, count: number, hashes: Address): void;
  markChanges(words: Address, count: number, marks: Address, isFirst: boolean): void;
  fillRuns(starts: Address, words: Address, runs: number, count: number, target: Address): void;
  listMissed(numbers: Address, count: number, rows: Address): number;
  listUnsettled(numbers: Address, count: number, rows: Address): number;
  listRepeatedHashes(hashes: Address, count: number, shift: number, marks: Address, rows: Address): number;
  mixIntoHashes(hashes: Address, words: Address, count: number): void;
  splitPairs(pairs: Address, count: number, highMask: number, lowMask: number, highs: Address, lows: Address): void;
  unifyDoubles(values: Address, count: number, isForSort: boolean): void;
  copySpans(text: Address, spans: Address, count: number, target: Address): void;
  countZeroBits(bits: Address, count: number): number;
  sumSpans(spans: Address, count: number, offsets: Address): number;
  readCsvCells(field: number, at: number, row: number, stop: number, limit: number, cursor: Address): number;
  readPlainRows(at: number, row: number, stop: number, limit: number, cursor: Address, marks: Address): void;
  setCsvDialect(sep: Address, size: number, quote: number, mark: number, comment: number, isPadded: boolean): void;
  setCsvField(at: number, form: number, mark: number, values: Address, valueBytes: number, validity: Address): void;
  setCsvText(text: Address, table: Address, fieldCount: number): void;
  markFound(rows: Address, count: number, found: Address): number;
  gatherBits(source: Address, size: number, rows: Address, count: number, target: Address, spare: Address): void;
  touchLines(start: Address, size: number): number;
  gatherPairs(source: Address, rows: Address, count: number, target: Address): void;
  gatherWords(source: Address, rows: Address, count: number, target: Address): void;
  gatherText(
    offsets: Address,
    bytes: Address,
    rows: Address,
    count: number,
    validity: Address,
    toOffsets: Address,
    toBytes: Address,
    room: number,
  ): number;
  sumLengths(offsets: Address, entries: number, rows: Address, count: number, validity: Address): number;
  narrowRanks(
    open: Address,
    words: Address,
    count: number,
    from: Address,
    to: Address,
    boundWords: Address,
    lasts: Address,
  ): number;
  invertWords(words: Address, count: number): void;
  orderByNumber(numbers: Address, count: number, ends: Address, limit: number, rows: Address): void;
  pairFound(numbers: Address, count: number, rows: Address): number;
  roundDoubles(values: Address, count: number, flip: number): void;
  markNulls(validity: Address, rows: Address, count: number, nullWord: number): void;
  keepGoingOn(rows: Address, words: Address, count: number, mask: number, bits: number, ended: Address): number;
  listLeaders(groups: Address, words: Address, count: number, heaps: Address, size: number): number;
  judgeWords(
    open: Address,
    words: Address,
    count: number,
    groups: Address,
    places: Address,
    heapStarts: Address,
    heaps: Address,
    isKept: Address,
  ): number;
  decodeRuns(runs: Address, size: number, width: number, count: number, target: Address): number;
  splitCountedBytes(source: Address, count: number, room: number, offsets: Address, bytes: Address): number;
  countDefined(levels: Address, count: number, defined: number): number;
  markDefined(levels: Address, count: number, defined: number, validity: Address, before: Address): void;
  decompressSnappy(input: Address, inputSize: number, output: Address, outputSize: number): number;
  sortPairs(words: Address, rows: Address, count: number, spare: Address): void;
}
