import type { Decimals } from '../../columnar/arrow/conversion.js';
import { corrupt } from '../../errors/corrupt.js';
import { MillraceError, unsupported } from '../../errors/millrace-error.js';
import type { OpenFile } from '../files/data-file.js';
import { describeSignature } from '../files/signature.js';
import { ByteCursor } from './byte-cursor.js';
import { type ColumnMetadata, FILE_METADATA, type FileMetadata, MAGIC, type RowGroup } from './format.js';
import { type Column, leavesOf, readColumns } from './schema.js';
import { readStruct } from './thrift.js';

export interface Group {
  readonly rows: number;
  readonly size: number;
  readonly chunks: readonly ColumnMetadata[];
}

export interface Footer {
  readonly columns: readonly Column[];
  readonly groups: readonly Group[];
  readonly metadata: FileMetadata;
  /** Where the footer starts in the file. */
  readonly start: number;
}

/** A file ends with its metadata, then these: the metadata's size, and the magic. */
const TAIL_BYTES = 4 + MAGIC.length;

export function readFooter(open: OpenFile, decimals: Decimals): Footer {
  const { size } = open.file;
  const tail = open.slice(Math.max(0, size - TAIL_BYTES), TAIL_BYTES);
  const magic = tail.toString('latin1', 4);
  if (magic === 'PARE') throw encrypted();
  if (magic !== MAGIC) throw notParquet(open.slice(0, 512));
  const length = tail.readUInt32LE(0);
  const start = size - TAIL_BYTES - length;
  if (start < 0) throw corrupt('the footer is longer than the file');
  const metadata = readStruct(new ByteCursor(open.slice(start, length)), FILE_METADATA);
  if (metadata.encryption) throw encrypted();
  const columns = readColumns(metadata.schema, decimals);
  const groups = metadata.rowGroups.filter(({ rows }) => rows !== 0).map((group) => checkGroup(group, columns));
  return { columns, groups, metadata, start };
}

function checkGroup({ rows, size, chunks }: RowGroup, columns: readonly Column[]): Group {
  if (chunks.some(({ otherFile }) => otherFile)) throw unsupported('Parquet columns that lie in other files');
  const leaves = columns.flatMap(({ node }) => leavesOf(node));
  const checked = leaves.map(({ leaf, levels }, at) => {
    const metadata = chunks[at]?.metadata;
    const count = metadata?.valueCount ?? 0;
    const hasRows = rows > 0 && (levels.repetition === 0 ? count === rows : count >= rows);
    if (metadata?.physical !== leaf.physical || !hasRows) throw corrupt('a row group does not match the schema');
    return metadata;
  });
  return { rows, size, chunks: checked };
}

function encrypted(): MillraceError {
  return unsupported('encrypted Parquet files', 'Decrypt the file with the program that wrote it.');
}

function notParquet(head: Buffer): MillraceError {
  if (head.toString('latin1').startsWith(MAGIC)) return corrupt('the Parquet footer is missing');
  const what = head.length === 0 ? 'empty' : describeSignature(head);
  return new MillraceError(
    'FAILED_READ_FILE',
    `it is ${what ?? 'not a Parquet file. For text, use read.csv or read.json'}.`,
  );
}
