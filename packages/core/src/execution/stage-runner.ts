import { userCodeIn } from '../functions/user-code.js';
import { mayRunAway } from '../plan/runaway.js';
import { type Block, wholeBlock } from '../stage/block.js';
import type { Job, Lifetime, Stage } from '../stage/job.js';
import type { Scan } from '../stage/source.js';
import { type Flow, flowOfRuns, partitionCount } from './flow.js';
import {
  type PartitionInput,
  type PipelineResult,
  type PipelineSpec,
  pipelineTask,
  type SinkCall,
} from './pipeline-task.js';
import type { NodeProfile } from './profile.js';
import { blockSink } from './sinks.js';
import type { Tuning } from './tuning.js';

export interface RunOptions {
  readonly lifetime?: Lifetime;
  /** Whether one task may take several neighbouring partitions. Otherwise there is an output for each. */
  readonly joinsPartitions?: boolean;
  /** Partitions are joined only while this many tasks remain. */
  readonly fewestTasks?: number;
}

const FEWEST_TASKS = 16;

type PipelineStage = Stage<readonly PartitionInput[], PipelineSpec, PipelineResult<unknown>>;

/** Runs arranged flows into sinks on behalf of one plan node: a stage for each pipeline. Outputs last for the job. */
export class StageRunner {
  readonly job: Job;
  readonly tuning: Tuning;
  readonly #name: string;
  readonly #profile: NodeProfile | undefined;

  constructor(name: string, job: Job, tuning: Tuning, profile: NodeProfile | undefined) {
    this.job = job;
    this.tuning = tuning;
    this.#name = name;
    this.#profile = profile;
  }

  async run<Output>(flow: Flow, sink: SinkCall<Output>, options: RunOptions = {}): Promise<Output[]> {
    const outputs: Output[] = [];
    for (const stage of this.#stages(flow, sink, options)) {
      for (const result of await this.job.runStage(stage)) outputs.push(this.#open(result));
    }
    return outputs;
  }

  /** Like `run`, but only a few tasks ahead of its consumer. */
  async *stream<Output>(flow: Flow, sink: SinkCall<Output>, options: RunOptions = {}): AsyncGenerator<Output> {
    for (const stage of this.#stages(flow, sink, options)) {
      for await (const result of this.job.streamStage(stage)) yield this.#open(result);
    }
  }

  /** A block for each partition. */
  materialize(flow: Flow): Promise<Block[]> {
    return this.run(flow, blockSink);
  }

  /** The same rows as exactly one partition. */
  async gather(flow: Flow): Promise<Flow> {
    if (partitionCount(flow) === 1) return flow;
    const blocks = await this.run(flow, blockSink, { joinsPartitions: true });
    return flowOfRuns([blocks.map(wholeBlock)], flow.columns);
  }

  /** Says which strategy the node took, for `explain`. */
  note(strategy: string): void {
    if (this.#profile) this.#profile.figures.strategy = strategy;
  }

  noteShuffle(outputs: readonly { readonly block: Block }[]): void {
    if (this.#profile) for (const { block } of outputs) this.#profile.figures.shuffledBytes += block.bytes;
  }

  #open<Output>({ output, measured }: PipelineResult<unknown>): Output {
    if (measured) this.#profile?.addTask(measured);
    return output as Output;
  }

  *#stages(
    flow: Flow,
    sink: SinkCall<unknown>,
    { lifetime = 'job', joinsPartitions, fewestTasks = FEWEST_TASKS }: RunOptions,
  ): Generator<PipelineStage> {
    let partitions = 0;
    for (const { name, scan, steps, holdsPartitions } of flow.pipelines) {
      const first = partitions;
      partitions += scan.partitions.length;
      const rows = scan.partitions.reduce((total, partition) => total + partition.rows, 0);
      // A guess is reviewed partition by partition.
      const taskRows = joinsPartitions && !scan.review ? this.#taskRows(rows / fewestTasks, holdsPartitions) : -1;
      const userCode = userCodeIn([steps, sink]).length > 0 ? { bigint: this.job.bigint } : undefined;
      yield {
        name: `${name} → ${this.#name}`,
        task: pipelineTask,
        common: {
          reader: scan.reader,
          common: scan.common,
          steps,
          sink,
          measures: this.#profile !== undefined,
          userCode,
        },
        inputs: groupPartitions(scan, first, taskRows),
        rows,
        needsWorkers: userCode !== undefined || mayRunAway([steps, sink]),
        lifetime,
        review(index, outcome) {
          const input = scan.review?.(index, outcome);
          return input === undefined ? undefined : [{ partition: first + index, input }];
        },
      };
    }
  }

  #taskRows(share: number, holdsPartitions = false): number {
    const { mapRows, reduceRows } = this.tuning;
    return Math.min(holdsPartitions ? 2 * reduceRows : mapRows, Math.max(reduceRows, share));
  }
}

function groupPartitions({ partitions }: Scan, first: number, taskRows: number): PartitionInput[][] {
  const tasks: PartitionInput[][] = [];
  let rowsInLast = Infinity;
  for (const [index, { input, rows }] of partitions.entries()) {
    if (rowsInLast + rows / 2 > taskRows) {
      tasks.push([]);
      rowsInLast = 0;
    }
    tasks[tasks.length - 1].push({ partition: first + index, input });
    rowsInLast += rows;
  }
  return tasks;
}
