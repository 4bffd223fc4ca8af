// The loops that run on a workbench (src/columnar/workbench.ts). Arrays are addresses. Each has 64 spare bytes after it,
// so a loop may read or write a vector past its end.

export { copySpans, countZeroBits, sumSpans } from './csv/columns';
export { setCsvDialect, setCsvField, setCsvText } from './csv/fields';
export { readPlainRows } from './csv/plain-rows';
export { readCsvCells } from './csv/rows';
export { placeInBox, readBox, widenRange } from './find-in-box';
export { addTexts, findTexts } from './find-texts';
export { confirmNumbers, findHashed, mixIntoDigests } from './find-words';
export { listMissed, listUnsettled } from './first-guesses';
export {
  addToWords,
  clampRows,
  gatherBits,
  gatherPairs,
  gatherText,
  gatherWords,
  markFound,
  sumLengths,
  touchLines,
} from './gather';
export { hashTexts, listRepeatedHashes, mixIntoHashes } from './hash';
export { pairFound } from './join';
export { fillRuns, markChanges } from './key-runs';
export { invertWords, keepGoingOn, markNulls, roundDoubles, splitPairs, unifyDoubles } from './key-words';
export { splitCountedBytes } from './parquet/counted-bytes';
export { countDefined, markDefined } from './parquet/levels';
export { decodeRuns } from './parquet/runs';
export { narrowRanks } from './rank';
export { decompressSnappy } from './snappy';
export { orderByNumber, sortPairs } from './sort';
export { judgeWords, listLeaders } from './top-rows';
