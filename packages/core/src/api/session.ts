import { checkDecimals, type DecimalOptions } from '../columnar/arrow/conversion.js';
import { type ArrowInput, importArrow } from '../columnar/arrow/import-table.js';
import { checkOptionNames } from '../errors/arguments.js';
import { batchSource } from '../io/memory/block-source.js';
import { rangeSource } from '../io/memory/range-source.js';
import { scanRelation } from '../plan/analyzer/relation.js';
import { Engine } from '../runtime/engine.js';
import type { DataSource } from '../stage/source.js';
import type { Backend } from './backend.js';
import { Catalog, findView } from './catalog.js';
import { DataFrame } from './data-frame.js';
import { Frame, type SessionState } from './frame.js';
import { rowSource, type Schema } from './local-rows.js';
import { DataFrameReader } from './reader.js';
import { engineOptions, type InternalOptions, type SessionOptions } from './session-options.js';
import { type SqlParameters, sqlFrame } from './sql.js';
import type { Row } from './to-javascript.js';
import type { RowOfObjects, RowOfSchema } from './types/rows.js';
import type { AnyLong } from './types/type-names.js';

let readState: (session: Session) => SessionState;

/** Makes frames, and owns the worker threads that compute them. `Long` follows the `bigint` option. */
export class Session<Long extends AnyLong = AnyLong> {
  readonly read: DataFrameReader<Long>;
  readonly catalog: Catalog;
  readonly #state: SessionState;

  static {
    readState = (session) => session.#state;
  }

  /** @internal */
  constructor(options: SessionOptions, internal: InternalOptions = {}, backend?: Backend) {
    const engine = new Engine(engineOptions(options, internal));
    this.#state = { engine, backend, bigint: options.bigint ?? false, views: new Map() };
    this.catalog = new Catalog(this.#state);
    this.read = new DataFrameReader(async (format, paths, readOptions, openHere) => {
      const source = await engine.runJob({ name: `read.${format}` }, async (job) => {
        if (backend === undefined) return openHere(job);
        const { readRequest } = await import('./backend-files.js');
        return backend.read(await readRequest(format, paths, readOptions, job), job);
      });
      return frameFromSource(this, source) as never;
    });
  }

  /** A frame of objects. Without a schema, each column gets the narrowest type that holds its values. */
  createDataFrame<Given extends object>(rows: readonly Given[]): DataFrame<RowOfObjects<Given, Long>, Long>;
  createDataFrame<Given extends object, const Declared extends Schema = Schema>(
    rows: readonly Given[],
    schema: Declared | undefined,
  ): DataFrame<RowOfSchema<Declared, Long, Given>, Long>;
  createDataFrame(rows: readonly object[], schema?: Schema): DataFrame<object> {
    return frameFromSource(this, rowSource(rows, schema));
  }

  /** A frame of a copy of an Arrow table's rows, or of those in the bytes of an IPC file or stream. */
  fromArrow(input: ArrowInput, options: DecimalOptions = {}): DataFrame<Row, Long> {
    checkOptionNames('fromArrow', options, ['decimals']);
    const warnings = new Set<string>();
    const { schema, batches } = importArrow(input, checkDecimals(options), (message) => warnings.add(message));
    for (const message of warnings) this.#state.engine.warn(message);
    return frameFromSource(this, batchSource('arrow', schema, batches));
  }

  /** One long column, `id`: from 0 up to `start`, or from `start` up to `end`. */
  range(start: number, end?: number, step = 1): DataFrame<{ id: Long }, Long> {
    return frameFromSource(this, end === undefined ? rangeSource(0, start, step) : rangeSource(start, end, step));
  }

  /** A query over the temporary views. `:name` and `?` stand for the parameters, as values and never as text. */
  sql(text: string, parameters: SqlParameters = {}): DataFrame<Row, Long> {
    return new DataFrame(this, sqlFrame(this.#state, text, parameters));
  }

  /** A temporary view as a frame. `'name.column'` picks its columns after a join. */
  table(name: string): DataFrame<Row, Long> {
    return new DataFrame<Row, Long>(this, findView(this.#state, name)).alias(name);
  }

  /** Ends the workers, and any action that is running. A script ends by itself without it. */
  async stop(): Promise<void> {
    await this.#state.engine.stop();
    await this.#state.backend?.stop();
  }
}

export function createSession<Big extends boolean = false>(
  options: SessionOptions & { readonly bigint?: Big } = {},
): Session<Big extends true ? bigint : number> {
  return new Session(options);
}

export function stateOf(session: Session): SessionState {
  return readState(session);
}

/** A lazy frame of all that a source gives. */
export function frameFromSource<Long extends AnyLong, R extends object = Row>(
  session: Session<Long>,
  source: DataSource,
): DataFrame<R, Long> {
  return new DataFrame(session, new Frame(stateOf(session), () => scanRelation(source)));
}
