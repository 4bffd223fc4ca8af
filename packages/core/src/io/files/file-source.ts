import type { Field } from '../../columnar/data-type.js';
import { zeroed } from '../../columnar/memory.js';
import { take } from '../../columnar/take.js';
import type { Vector } from '../../columnar/vector.js';
import { type Exported, exported, loadExported } from '../../stage/exported.js';
import type { Job } from '../../stage/job.js';
import type { Batches, DataSource, Reader, Scan, ScanPartition, ScanRequest } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { type FolderColumn, folderColumns, passesFilter, singleRow } from './folder-columns.js';
import type { Listing } from './list-files.js';

export interface FilePartition<Input> extends ScanPartition<Input> {
  /** The position in the listing of the file that it reads. */
  readonly file: number;
}

export interface FileScan<Input = unknown, Common = unknown> extends Scan<Input, Common> {
  readonly partitions: readonly FilePartition<Input>[];
}

/** What a format makes of the listed files: a `DataSource` that knows nothing of the folders above them. */
export interface FileTable extends Pick<DataSource, 'schema' | 'estimatedRows' | 'rejects' | 'textTraits'> {
  /** `files` are the positions in the listing of those that are left after pruning. There may be none. */
  open(files: readonly number[], request: ScanRequest, job: Job): FileScan | Promise<FileScan>;
}

interface FolderInput {
  readonly input: unknown;
  /** One row of each folder column that was asked for. */
  readonly constants: readonly Vector[];
}

interface FolderCommon {
  readonly reader: Exported<Reader<unknown, unknown>>;
  readonly common: unknown;
}

/**
 * The table's columns, then those of `key=value` folders, whose filters prune files. A column that the files hold
 * themselves is read from them. `declared` may give folder columns their types.
 */
export function fileSource(
  format: string,
  listing: Listing,
  table: FileTable,
  declared: readonly Field[] = [],
): DataSource {
  const allFolders = folderColumns(listing.files, declared);
  const ownFolders = (): FolderColumn[] =>
    allFolders.filter(({ name }) => !table.schema.some((field) => field.name.toLowerCase() === name.toLowerCase()));
  let known: { inner: readonly Field[]; schema: readonly Field[] } | undefined;
  return {
    description: `${format} ${listing.name}`,
    get schema() {
      const inner = table.schema;
      if (known?.inner !== inner)
        known = { inner, schema: [...inner, ...ownFolders().map(({ name, type }) => ({ name, type }))] };
      return known.schema;
    },
    estimatedRows: table.estimatedRows,
    rejects: table.rejects?.bind(table),
    textTraits: table.textTraits?.bind(table),
    open: (request, job) => openFiles(listing, table, ownFolders(), request, job),
  };
}

async function openFiles(
  { files }: Listing,
  table: FileTable,
  folders: readonly FolderColumn[],
  { columns, filters, limit }: ScanRequest,
  job: Job,
): Promise<Scan> {
  const width = table.schema.length;
  const folderFilters = filters.filter(({ column }) => column >= width);
  const kept = [...files.keys()].filter((at) =>
    folderFilters.every((filter) => passesFilter(folders[filter.column - width].values.get(files[at]) ?? null, filter)),
  );
  const inner = {
    columns: columns.filter((column) => column < width),
    filters: filters.filter(({ column }) => column < width),
    limit,
  };
  const scan = await table.open(kept, inner, job);
  const wanted = columns.slice(inner.columns.length).map((column) => folders[column - width]);
  if (wanted.length === 0) return scan;

  const constants = new Map(kept.map((at) => [at, wanted.map((column) => singleRow(column, files[at]))]));
  const wrap = (input: unknown, file: number): FolderInput => ({ input, constants: constants.get(file) ?? [] });
  const wrapped: Scan<FolderInput, FolderCommon> = {
    reader: exported(import.meta.url, readWithFolders),
    common: { reader: scan.reader, common: scan.common },
    partitions: scan.partitions.map(({ input, rows, file }) => ({ input: wrap(input, file), rows })),
  };
  if (scan.review === undefined) return wrapped;
  wrapped.review = (index, outcome) => {
    const corrected = scan.review?.(index, outcome);
    return corrected === undefined ? undefined : wrap(corrected, scan.partitions[index].file);
  };
  return wrapped;
}

export async function* readWithFolders(
  { input, constants }: FolderInput,
  { reader, common }: FolderCommon,
  context: TaskContext,
): Batches {
  const read = await loadExported(reader);
  const memory = context.scratch();
  for await (const { length, columns } of read(input, common, context)) {
    memory.reset();
    const firstRow = zeroed(Int32Array, length, memory);
    yield { length, columns: [...columns, ...constants.map((constant) => take(constant, firstRow, memory))] };
  }
}
