import { decodeMessage, type Message } from '../stage/message.js';
import { ChunkPool } from './chunk-pool.js';
import { collectGarbage } from './collect-garbage.js';
import { runTask, type TaskRequest, type TaskResponse } from './run-task.js';

export interface WorkerRequest extends TaskRequest {
  readonly stageId: number;
  readonly common: Message;
  /** Goes up when enough shared memory may have been dropped to be worth a collection. */
  readonly garbageEpoch: number;
}

const pool = new ChunkPool();
let stage: { readonly id: number; readonly common: unknown } | undefined;
let collectedEpoch = 0;

export default function work(request: WorkerRequest): Promise<TaskResponse> {
  if (stage?.id !== request.stageId) stage = { id: request.stageId, common: decodeMessage(request.common) };
  if (request.garbageEpoch > collectedEpoch) {
    collectedEpoch = request.garbageEpoch;
    collectGarbage();
  }
  return runTask(request, stage.common, pool);
}
