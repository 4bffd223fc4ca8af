import { type ArrowField, importSchema } from '../../columnar/arrow/arrow-data.js';
import { checkDecimals, type DecimalOptions, type Decimals } from '../../columnar/arrow/conversion.js';
import { firstRows, importVector } from '../../columnar/arrow/import-vector.js';
import { IpcLoader } from '../../columnar/arrow/ipc-body.js';
import { type IpcDictionary, type IpcRecordBatch, readIpcLayout } from '../../columnar/arrow/ipc-layout.js';
import type { Field } from '../../columnar/data-type.js';
import type { Batch } from '../../columnar/vector.js';
import { checkOptionNames } from '../../errors/arguments.js';
import { whileReading } from '../../errors/corrupt.js';
import { exported } from '../../stage/exported.js';
import type { Job } from '../../stage/job.js';
import type { DataSource } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { inspectFiles, packPartitions, totalRows } from '../files/binary-files.js';
import { type DataFile, OpenFile } from '../files/data-file.js';
import { type FilePartition, type FileScan, fileSource } from '../files/file-source.js';
import { listFiles, type Paths } from '../files/list-files.js';
import { conformColumn, mergeSchemas } from '../files/merge-schemas.js';

interface BatchesInput {
  readonly file: DataFile;
  readonly arrowFields: readonly ArrowField[];
  /** Where the file has each column that was asked for, or -1. */
  readonly positions: readonly number[];
  readonly dictionaries: readonly IpcDictionary[];
  readonly batches: readonly IpcRecordBatch[];
}

interface BatchesCommon {
  readonly fields: readonly Field[];
  readonly decimals: Decimals;
}

export async function openArrow(paths: Paths, options: DecimalOptions, job: Pick<Job, 'warn'>): Promise<DataSource> {
  checkOptionNames('read.arrow', options, ['decimals']);
  const decimals = checkDecimals(options);
  const listing = await listFiles(paths, ['arrow', 'arrows', 'feather', 'ipc'], job);
  const { files, contents } = await inspectFiles(listing, (open) => {
    const layout = readIpcLayout({ size: open.file.size, slice: (position, length) => open.slice(position, length) });
    return { ...layout, schema: importSchema(layout.fields, decimals) };
  });
  const { schema, positions } = mergeSchemas(
    files,
    contents.map((content) => content.schema),
  );

  const partitionsOf = (file: number, columns: readonly number[]): FilePartition<BatchesInput>[] => {
    const { fields: arrowFields, dictionaries, batches: all } = contents[file];
    const ofFile = {
      file: files[file],
      arrowFields,
      dictionaries,
      positions: columns.map((at) => positions[file][at]),
    };
    return packPartitions(all.filter(({ rows }) => rows > 0)).map((batches) => ({
      file,
      rows: totalRows(batches),
      input: { ...ofFile, batches },
    }));
  };

  return fileSource('arrow', listing, {
    schema,
    estimatedRows: totalRows(contents.flatMap(({ batches }) => batches)),
    open: (kept, { columns }): FileScan<BatchesInput, BatchesCommon> => ({
      reader: exported(import.meta.url, readBatches),
      common: { fields: columns.map((column) => schema[column]), decimals },
      partitions: kept.flatMap((file) => partitionsOf(file, columns)),
    }),
  });
}

export function* readBatches(
  { file, arrowFields, positions, dictionaries, batches }: BatchesInput,
  { fields, decimals }: BatchesCommon,
  context: TaskContext,
): Generator<Batch> {
  const memory = context.scratch();
  const stored = importSchema(arrowFields, decimals);
  const warn = (message: string): void => context.warn(message);
  const conversions = fields.map(({ name }) => ({ column: name, decimals, memory, warn }));
  const open = new OpenFile(file);
  const loader = new IpcLoader(arrowFields, dictionaries, (position, length, target) => {
    const bytes = target.allocate(Uint8Array, length);
    open.read(bytes, position);
    return bytes;
  });

  const readBatch = (batch: IpcRecordBatch): Batch => {
    memory.reset();
    const arrays = loader.load(batch, new Set(positions), memory);
    const columns = positions.map((from, at) => {
      const vector =
        from < 0 ? null : importVector(stored[from].type, arrowFields[from].type, arrays[from], conversions[at]);
      return conformColumn(vector && firstRows(vector, batch.rows), fields[at].type, batch.rows, memory);
    });
    return { length: batch.rows, columns };
  };

  try {
    for (const batch of batches) yield whileReading(file.name, () => readBatch(batch));
  } finally {
    open.close();
  }
}
