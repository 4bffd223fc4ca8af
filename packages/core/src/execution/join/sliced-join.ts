// A bucket that is too large for one task is joined slice by slice. Each pair of slices gives its matches in a task of
// its own. Whether a row has matched nothing is known only once it has met every slice of the other side, so that is
// left to further tasks, which give no pairs.
import { Arena } from '../../columnar/arena.js';
import { zeroed } from '../../columnar/memory.js';
import { splitBatch } from '../../columnar/slice.js';
import { BATCH_ROWS, type Batch } from '../../columnar/vector.js';
import { type BlockRun, rowsOfRuns, streamRuns } from '../../stage/block.js';
import { exported } from '../../stage/exported.js';
import type { Batches, PartitionContext, Scan } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { inPieces } from '../pipeline-task.js';
import { joinRuns } from '../shuffle/buckets.js';
import { probeTable } from './join-operators.js';
import { buildJoinTable, type JoinTable } from './join-table.js';
import { givesBuildColumns, type JoinSpec, Prober } from './probe.js';

type Slice = readonly BlockRun[];

interface SlicedJoin {
  readonly spec: JoinSpec;
  readonly probe: readonly Slice[];
  readonly build: readonly Slice[];
}

/** Numbers are those of slices. */
type Share =
  | { readonly gives: 'everything' | 'pairs'; readonly probe: number; readonly build: number }
  | { readonly gives: 'verdicts'; readonly probe: number }
  | { readonly gives: 'unmatched build rows'; readonly build: number };

export function scanSlicedJoin(join: SlicedJoin): Scan {
  const partitions = sharesOf(join).map((input) => {
    const probe = 'probe' in input ? join.probe[input.probe] : join.probe.flat();
    const build = 'build' in input ? join.build[input.build] : join.build.flat();
    return { input, rows: rowsOfRuns(probe) + rowsOfRuns(build) };
  });
  return { reader: exported(import.meta.url, readShare), common: join, partitions };
}

function sharesOf({ spec: { type }, probe: probes, build: builds }: SlicedJoin): Share[] {
  if (builds.length === 1 && type !== 'full')
    return probes.map((_, probe) => ({ gives: 'everything', probe, build: 0 }));
  const shares: Share[] = [];
  for (const probe of probes.keys()) {
    // The longest tasks go first.
    if (type !== 'inner') shares.push({ gives: 'verdicts', probe });
    if (givesBuildColumns(type)) for (const build of builds.keys()) shares.push({ gives: 'pairs', probe, build });
  }
  if (type === 'full') for (const build of builds.keys()) shares.push({ gives: 'unmatched build rows', build });
  return shares;
}

export function readShare(share: Share, join: SlicedJoin, taskContext: TaskContext): Batches | Iterable<Batch> {
  const context = { ...taskContext, partition: 0 };
  if (share.gives === 'verdicts') return judgeRows(join.probe[share.probe], join, context);
  const table = tableOf(join.build[share.build], join.spec, context);
  if (share.gives === 'unmatched build rows') return unmatchedRows(table, join, context);
  const spec: JoinSpec = share.gives === 'pairs' ? { ...join.spec, type: 'inner' } : join.spec;
  return probeTable(inPieces(streamRuns(join.probe[share.probe], context.scratch())), { spec, table }, context);
}

function tableOf(slice: Slice, { build }: JoinSpec, { memory }: TaskContext): JoinTable {
  return buildJoinTable(joinRuns(slice, memory)[0], build, memory, memory);
}

/** The table of each build slice takes the place of the one before. */
function* judgeRows(slice: Slice, { spec, build }: SlicedJoin, context: PartitionContext): Generator<Batch> {
  const batches = joinRuns(slice, context.memory).flatMap((batch) => [...splitBatch(batch, BATCH_ROWS)]);
  const matched = batches.map(({ length }) => zeroed(Uint8Array, length, context.memory));
  const memory = context.scratch();
  const inner = { ...context, memory, scratch: () => Arena.within(memory) };
  for (const buildSlice of build) {
    memory.reset();
    const prober = new Prober(spec, tableOf(buildSlice, spec, inner), inner);
    for (const [at, batch] of batches.entries()) prober.flagMatches(batch, matched[at]);
  }
  const judge = new Prober(spec, tableOf([], spec, context), context);
  for (const [at, batch] of batches.entries()) yield* judge.giveVerdicts(batch, matched[at]);
}

function* unmatchedRows(table: JoinTable, { spec, probe }: SlicedJoin, context: PartitionContext): Generator<Batch> {
  const prober = new Prober(spec, table, context);
  for (const batch of streamRuns(probe.flat(), context.scratch())) prober.flagBuildMatches(batch);
  yield* prober.finish();
}
