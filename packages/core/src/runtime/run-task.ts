import { Arena } from '../columnar/arena.js';
import { type ErrorRecord, toErrorRecord } from '../errors/error-record.js';
import { type Exported, loadExported } from '../stage/exported.js';
import { decodeMessage, encodeMessage, type Message } from '../stage/message.js';
import type { Task, TaskContext } from '../stage/task.js';
import type { ChunkPool } from './chunk-pool.js';

export interface TaskRequest {
  readonly task: Exported<Task<unknown, unknown, unknown>>;
  readonly input: Message;
  /** Whether the scheduler will hand the output's memory back. */
  readonly leasesOutput: boolean;
  /** The most that the thread may keep for reuse, of shared and of private memory each. */
  readonly poolBytes: number;
}

export interface TaskResponse {
  readonly output?: Message;
  readonly error?: ErrorRecord;
  readonly note?: Message;
  readonly warnings: readonly string[];
  readonly leases: readonly SharedArrayBuffer[];
  /** Shared memory that only garbage collection will free. */
  readonly collectableBytes: number;
}

/** Runs one task on this thread. It never rejects: a failure is part of the response. */
export async function runTask(request: TaskRequest, common: unknown, pool: ChunkPool): Promise<TaskResponse> {
  const { leasesOutput, poolBytes } = request;
  const privateChunks: Uint8Array[] = [];
  const leases: SharedArrayBuffer[] = [];
  const warnings: string[] = [];
  let collectableBytes = 0;
  let note: Message | undefined;

  const supplyShared = (bytes: number): Uint8Array => {
    const lease = leasesOutput ? pool.leaseShared(bytes, poolBytes) : undefined;
    if (lease?.isPooled) leases.push(lease.chunk.buffer);
    else collectableBytes += bytes;
    return lease?.chunk ?? new Uint8Array(new SharedArrayBuffer(bytes));
  };
  const supplyPrivate = (bytes: number): Uint8Array => {
    privateChunks.push(pool.takePrivate(bytes));
    return privateChunks[privateChunks.length - 1];
  };
  const context: TaskContext = {
    shared: new Arena(supplyShared),
    memory: new Arena(supplyPrivate),
    scratch: () => new Arena(supplyPrivate),
    warn: (message) => void warnings.push(message),
    report(value) {
      note = encodeMessage(value);
    },
  };

  try {
    const task = await loadExported(request.task);
    const output = encodeMessage(await task(decodeMessage(request.input), common, context));
    return { output, note, warnings, leases, collectableBytes };
  } catch (thrown) {
    return { error: toErrorRecord(thrown), note, warnings, leases, collectableBytes };
  } finally {
    for (const chunk of privateChunks) pool.returnPrivate(chunk, poolBytes);
  }
}
