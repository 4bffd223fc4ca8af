import { heap } from '../../../columnar/memory.js';
import { MillraceError } from '../../../errors/millrace-error.js';
import { lookUpFunction } from '../../../functions/registry.js';
import type { ColumnRef } from '../../../plan/expression.js';
import { type Block, wholeBlock } from '../../../stage/block.js';
import { holdsValues } from '../../aggregate/accumulators.js';
import { type Flow, flowOfHeld, flowOfRuns, partitionCount, withStep } from '../../flow.js';
import { operatorStep, sinkCall } from '../../pipeline-task.js';
import { sliceRuns } from '../../shuffle/cut-shuffle.js';
import { sortFlow } from '../../sort/run-sort.js';
import type { StageRunner } from '../../stage-runner.js';
import { placesOf } from '../frames.js';
import { type SortedRows, wholePartitions } from '../sorted-rows.js';
import { windowOperator } from '../window-operators.js';
import { type FunctionSpec, ordersOfAllKeys, type WindowSpec } from '../window-spec.js';
import { linkSlices } from './link-slices.js';
import { windowedSliceReader } from './read-slice.js';
import { storedRows } from './stored-rows.js';
import { findTies } from './ties.js';
import { sliceSink } from './write-slice.js';

/** An aggregate that holds its values reads all that its frames cover, which may reach this many slices away. */
const MOST_SLICES_REACHED = 2;
const MOST_ROWS = 2 ** 31 - 1;

/**
 * A window over partitions of any size. The rows are sorted into slices, each stored with a small summary. Then a task
 * for each slice computes its functions, from its own rows, the slices in which its frames start or end, and the
 * summaries of those in between.
 */
export async function runInSlices(
  stages: StageRunner,
  flow: Flow,
  spec: WindowSpec,
  output: readonly ColumnRef[],
): Promise<Flow> {
  const inOneTask = (rows: Flow): Flow => {
    stages.note('one partition');
    return withStep(rows, operatorStep(windowOperator, spec), output);
  };
  const sorted = await sortIntoSlices(stages, flow, spec);
  if (partitionCount(sorted) === 1) return inOneTask(sorted);

  const written = (await stages.run(sorted, sinkCall(sliceSink, spec))).filter((slice) => slice !== undefined);
  const blocks = written.map(({ block }) => block);
  const starts = [0];
  for (const { rows } of blocks) starts.push(starts[starts.length - 1] + rows);
  checkSize(starts[blocks.length]);
  const asOne = (parts: readonly Block[]): Flow => flowOfRuns([parts.map(wholeBlock)], flow.columns);
  if (blocks.length <= 1) return inOneTask(asOne(blocks));

  const [edges] = await stages.materialize(asOne(written.map((slice) => slice.edges)));
  const edgeRows = storedRows([wholeBlock(edges)], heap);
  const ties = findTies(edgeRows, spec, heap);
  const outline = wholePartitions(edgeRows.column, ties, spec, heap);
  if (spec.functions.some((fn) => reachesTooFar(fn, outline, starts, spec))) return inOneTask(asOne(blocks));

  const [summaries] = await stages.materialize(asOne(written.map((slice) => slice.summary)));
  const partitions = linkSlices(written, ties, spec).map((input, at) => ({ input, rows: blocks[at].rows }));
  const common = { spec, blocks, starts, edges, summaries };
  stages.note(`computed in ${blocks.length} slices`);
  return flowOfHeld('window', { reader: windowedSliceReader, common, partitions }, output);
}

async function sortIntoSlices(stages: StageRunner, flow: Flow, spec: WindowSpec): Promise<Flow> {
  const orders = ordersOfAllKeys(spec);
  if (orders.length > 0) return sortFlow(stages, flow, { orders, output: [...flow.columns.keys()] });
  const blocks = await stages.materialize(flow);
  return flowOfRuns(sliceRuns(blocks.map(wholeBlock), stages.tuning), flow.columns);
}

function checkSize(rows: number): void {
  if (rows > MOST_ROWS) {
    throw new MillraceError(
      'ARITHMETIC_OVERFLOW',
      `A partition of a window has about ${rows} rows, and at most ${MOST_ROWS} can be numbered. Add a key to PARTITION BY.`,
    );
  }
}

/** The frames of the slices' first and last rows, among just those rows, tell how far any frame goes. */
function reachesTooFar(fn: FunctionSpec, edges: SortedRows, starts: readonly number[], spec: WindowSpec): boolean {
  if (lookUpFunction(fn.call.name).kind !== 'aggregate' || !holdsValues(fn.call)) return false;
  const longest = starts.reduce((most, start, at) => Math.max(most, start - (starts[at - 1] ?? 0)), 0);
  const mostRows = MOST_SLICES_REACHED * longest;
  return ([0, 1] as const).some((side) => {
    const bound = side === 0 ? fn.start : fn.end;
    if (bound.kind === 'rows') return Math.abs(bound.offset) > mostRows;
    const places = placesOf(bound, side, edges, spec, heap);
    return places.some((place, edge) => Math.abs(starts[place >> 1] - starts[edge >> 1]) > mostRows);
  });
}
