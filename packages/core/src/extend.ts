// What other packages build on: vectors, data sources, and stages of tasks on the session's pool.

export { type AppendedColumns, appendColumns, type FrameJob, runJob } from './api/extension.js';
export { frameFromSource } from './api/session.js';
export { buildVector } from './columnar/build-vector.js';
export { concatBatches } from './columnar/concat.js';
export {
  arrayOf,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  type Field,
  FLOAT,
  INT,
  LONG,
  STRING,
  structOf,
  TIMESTAMP,
} from './columnar/data-type.js';
export { type Long, readLong, writeLong } from './columnar/long.js';
export { heap, type Memory, sharedHeap } from './columnar/memory.js';
export { readValues } from './columnar/read-values.js';
export { formatType, parseType } from './columnar/type-name.js';
export { isValid } from './columnar/validity.js';
export type { Value } from './columnar/value.js';
export { type Batch, fixedVector, listVector, structVector, type Vector } from './columnar/vector.js';
export { checkChoice, checkInteger, checkOptionNames, invalidArgument } from './errors/arguments.js';
export { type Block, BlockWriter, readBlock } from './stage/block.js';
export { type Exported, exported } from './stage/exported.js';
export type { Job, Stage } from './stage/job.js';
export type { Batches, DataSource, Operator, Reader, Scan, ScanRequest, SourceFilter } from './stage/source.js';
export type { Task, TaskContext } from './stage/task.js';
