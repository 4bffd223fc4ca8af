import { setMaxListeners } from 'node:events';
import { type Memory, sharedHeap } from '../columnar/memory.js';
import { toErrorRecord } from '../errors/error-record.js';
import type { Stage } from '../stage/job.js';
import { decodeMessage, encodeMessage } from '../stage/message.js';
import { ChunkPool } from './chunk-pool.js';
import { collectGarbage } from './collect-garbage.js';
import { runTask, type TaskRequest, type TaskResponse } from './run-task.js';
import { WorkerPool } from './worker-pool.js';

export interface SchedulerOptions {
  readonly workers: number;
  readonly memoryLimit: number;
  readonly bigint: boolean;
  /** A stage of fewer rows runs in the calling thread, which spares a small script the workers' start-up. */
  readonly inlineRows: number;
}

/** The calling thread runs only small tasks, so it keeps little. */
const INLINE_POOL_BYTES = 16 * 2 ** 20;
const MOST_GARBAGE_BYTES = 512 * 2 ** 20;

export interface StageLauncher {
  /** How many tasks may run at once. */
  readonly slots: number;
  launch(input: unknown): Promise<TaskResponse>;
}

/** Decides where tasks run, for all the jobs of a session. */
export class Scheduler {
  readonly options: SchedulerOptions;
  readonly shared: Memory = {
    allocate: (ArrayClass, length) => {
      this.#collectableBytes += length * ArrayClass.BYTES_PER_ELEMENT;
      return sharedHeap.allocate(ArrayClass, length);
    },
  };
  readonly #workers: WorkerPool;
  readonly #inlineChunks = new ChunkPool();
  #stages = 0;
  #garbageEpoch = 0;
  #collectableBytes = 0;

  constructor(options: SchedulerOptions) {
    this.options = options;
    this.#workers = new WorkerPool(options.workers);
  }

  prepare<Input, Common, Output>(stage: Stage<Input, Common, Output>, signal: AbortSignal): StageLauncher {
    const { workers, memoryLimit, inlineRows } = this.options;
    const common = encodeMessage(stage.common);
    const request = (input: unknown, poolBytes: number): TaskRequest => ({
      task: stage.task as TaskRequest['task'],
      input: encodeMessage(input),
      leasesOutput: (stage.lifetime ?? 'kept') !== 'kept',
      poolBytes,
    });
    if (stage.rows < inlineRows && !stage.needsWorkers) {
      const decoded = decodeMessage(common);
      const launch = (input: unknown): Promise<TaskResponse> =>
        this.#settle(() => runTask(request(input, INLINE_POOL_BYTES), decoded, this.#inlineChunks));
      return { slots: 1, launch };
    }
    const stageId = ++this.#stages;
    const poolBytes = memoryLimit / 4 / workers;
    // Each running task listens for the abort.
    setMaxListeners(0, signal);
    const launch = (input: unknown): Promise<TaskResponse> =>
      this.#settle(() =>
        this.#workers.run({ ...request(input, poolBytes), stageId, common, garbageEpoch: this.#garbageEpoch }, signal),
      );
    return { slots: workers, launch };
  }

  /** Call it between jobs, when what they made may have been dropped. Workers follow at their next task. */
  collectIfDue(): void {
    if (this.#collectableBytes < Math.min(MOST_GARBAGE_BYTES, this.options.memoryLimit / 4)) return;
    this.#collectableBytes = 0;
    this.#garbageEpoch++;
    collectGarbage();
  }

  stop(): Promise<void> {
    return this.#workers.stop();
  }

  /** It never rejects: tasks are started ahead of their turn, when nothing yet awaits them. */
  async #settle(start: () => Promise<TaskResponse>): Promise<TaskResponse> {
    try {
      const response = await start();
      this.#collectableBytes += response.collectableBytes;
      return response;
    } catch (thrown) {
      return { error: toErrorRecord(thrown), warnings: [], leases: [], collectableBytes: 0 };
    }
  }
}
