import { checkDecimals, type DecimalOptions } from '../columnar/arrow/conversion.js';
import { type ArrowInput, importArrow } from '../columnar/arrow/import-table.js';
import { checkOptionNames } from '../errors/arguments.js';
import { batchSource } from '../io/memory/block-source.js';
import { rangeSource } from '../io/memory/range-source.js';
import { scanRelation } from '../plan/analyzer/relation.js';
import { Engine } from '../runtime/engine.js';
import type { DataSource } from '../stage/source.js';
import { Catalog, findView } from './catalog.js';
import { DataFrame } from './data-frame.js';
import { Frame, type SessionState } from './frame.js';
import { rowSource, type Schema } from './local-rows.js';
import { DataFrameReader } from './reader.js';
import { engineOptions, type InternalOptions, type SessionOptions } from './session-options.js';
import { type SqlParameters, sqlFrame } from './sql.js';

let readState: (session: Session) => SessionState;

/** Makes frames, and owns the worker threads that compute them. */
export class Session {
  readonly read: DataFrameReader;
  readonly catalog: Catalog;
  readonly #state: SessionState;

  static {
    readState = (session) => session.#state;
  }

  /** @internal */
  constructor(options: SessionOptions, internal: InternalOptions = {}) {
    const engine = new Engine(engineOptions(options, internal));
    this.#state = { engine, bigint: options.bigint ?? false, views: new Map() };
    this.catalog = new Catalog(this.#state);
    this.read = new DataFrameReader(async (name, signal, open) =>
      frameFromSource(this, await engine.runJob({ name, signal }, open)),
    );
  }

  /** A frame of objects. Without a schema, each column gets the narrowest type that holds its values. */
  createDataFrame(rows: readonly object[], schema?: Schema): DataFrame {
    return frameFromSource(this, rowSource(rows, schema));
  }

  /** A frame of a copy of an Arrow table's rows, or of those in the bytes of an IPC file or stream. */
  fromArrow(input: ArrowInput, options: DecimalOptions = {}): DataFrame {
    checkOptionNames('fromArrow', options, ['decimals']);
    const warnings = new Set<string>();
    const { schema, batches } = importArrow(input, checkDecimals(options), (message) => warnings.add(message));
    for (const message of warnings) this.#state.engine.warn(message);
    return frameFromSource(this, batchSource('arrow', schema, batches));
  }

  /** One long column, `id`: from 0 up to `start`, or from `start` up to `end`. */
  range(start: number, end?: number, step = 1): DataFrame {
    return frameFromSource(this, end === undefined ? rangeSource(0, start, step) : rangeSource(start, end, step));
  }

  /** A query over the temporary views. `:name` and `?` stand for the parameters, as values and never as text. */
  sql(text: string, parameters: SqlParameters = {}): DataFrame {
    return new DataFrame(this, sqlFrame(this.#state, text, parameters));
  }

  /** A temporary view as a frame. `'name.column'` picks its columns after a join. */
  table(name: string): DataFrame {
    return new DataFrame(this, findView(this.#state, name)).alias(name);
  }

  /** Ends the workers, and any action that is running. A script ends by itself without it. */
  stop(): Promise<void> {
    return this.#state.engine.stop();
  }
}

export function createSession(options: SessionOptions = {}): Session {
  return new Session(options);
}

export function stateOf(session: Session): SessionState {
  return readState(session);
}

/** A lazy frame of all that a source gives. */
export function frameFromSource(session: Session, source: DataSource): DataFrame {
  return new DataFrame(session, new Frame(stateOf(session), () => scanRelation(source)));
}
