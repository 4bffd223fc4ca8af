import { INT } from '../../columnar/data-type.js';
import { type ColumnRef, type Expression, newColumn } from '../../plan/expression.js';
import { referencesOf } from '../../plan/expression-tree.js';
import { splitCondition } from '../../plan/join-keys.js';
import type { JoinNode, Plan } from '../../plan/plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { type Flow, flowOf, withGrowth, withStep } from '../flow.js';
import { arrangeKeyed } from '../keyed-flow.js';
import type { NodeRun } from '../node-run.js';
import { operatorStep } from '../pipeline-task.js';
import { bucketRanges, rowsIn, shuffle } from '../shuffle/shuffle.js';
import { joinedBucketReader, probeOperator, sharedTableTask } from './join-operators.js';
import type { JoinSide } from './join-table.js';
import type { JoinSpec } from './probe.js';

interface PreparedSide {
  readonly flow: Flow;
  readonly side: JoinSide;
  /** The side's columns in the join's output and in the rest of its condition, each with its place in `side`. */
  readonly given: readonly (readonly [ColumnRef, number])[];
  readonly tested: readonly (readonly [ColumnRef, number])[];
}

/** The right side is computed first, and its real size decides between one shared table and a shuffle of both. */
export async function runJoin(written: JoinNode, run: NodeRun): Promise<Flow> {
  const node = written.type === 'right' ? { ...written, left: written.right, right: written.left } : written;
  const type = node.type === 'right' ? 'left' : node.type;
  const { stages } = run;
  const { keys, rest } = splitCondition(node);
  const tested = new Set<number>();
  for (const conjunct of rest) referencesOf(conjunct, tested);
  const givesRight = type !== 'semi' && type !== 'anti' && type !== 'mark';

  const build = await prepare(
    node.right,
    keys.map((key) => key.right),
    givesRight ? run.wanted(node.right) : [],
    tested,
    run,
  );
  const buildShuffle = await shuffle(stages, build.flow, { by: 'hash', keys: keys.length });
  const probe = await prepare(
    node.left,
    keys.map((key) => key.left),
    run.wanted(node.left),
    tested,
    run,
  );
  const spec: JoinSpec = {
    type,
    probe: probe.side,
    build: build.side,
    nullSafe: keys.map((key) => key.nullSafe),
    output: { probe: probe.given.map(([, at]) => at), build: build.given.map(([, at]) => at) },
    residual: residualOf(rest, probe, build),
  };
  const columns = [...probe.given, ...build.given].map(([column]) => column).concat(node.mark ?? []);

  const rows = rowsIn(buildShuffle);
  // A full join must know which build rows nothing has matched, so one task has to see all the rows of a key.
  if (type !== 'full' && (rows <= stages.tuning.broadcastRows || keys.length === 0)) {
    stages.note(`broadcast of ${rows} rows`);
    const stage = { name: 'join table', task: sharedTableTask, common: build.side, inputs: [buildShuffle], rows };
    const [table] = await stages.job.runStage({ ...stage, lifetime: 'job' });
    const joined = withStep(probe.flow, operatorStep(probeOperator, { spec, table }), columns);
    return table.groups ? withGrowth(joined, rows / table.keys.words.size) : joined;
  }
  const probeShuffle = await shuffle(stages, probe.flow, { by: 'hash', keys: keys.length });
  const partitions = bucketRanges([...probeShuffle, ...buildShuffle], stages.tuning.reduceRows);
  stages.note(`both sides shuffled into ${partitions.length} partitions`);
  return flowOf(
    'join',
    { reader: joinedBucketReader, common: { spec, probe: probeShuffle, build: buildShuffle }, partitions },
    columns,
  );
}

async function prepare(
  plan: Plan,
  keys: readonly Expression[],
  given: readonly ColumnRef[],
  testedIds: ReadonlySet<number>,
  run: NodeRun,
): Promise<PreparedSide> {
  const tested = outputOf(plan).filter(({ id }) => testedIds.has(id));
  const carried = [...new Map([...given, ...tested].map((column) => [column.id, column])).values()];
  const places = new Map(carried.map(({ id }, at) => [id, at]));
  const placed = (columns: readonly ColumnRef[]): PreparedSide['given'] =>
    columns.map((column) => [column, places.get(column.id) as number]);
  const { flow, positions } = arrangeKeyed(await run.input(plan), keys, carried);
  const side = { keys: keys.map(({ type }) => type), positions, types: carried.map(({ type }) => type) };
  return { flow, side, given: placed(given), tested: placed(tested) };
}

function residualOf(rest: readonly Expression[], probe: PreparedSide, build: PreparedSide): JoinSpec['residual'] {
  if (rest.length === 0) return undefined;
  const output = [newColumn('probe row', INT), newColumn('build row', INT)];
  const input = [...probe.tested, ...build.tested].map(([column]) => column).concat(output);
  return {
    reads: { probe: probe.tested.map(([, at]) => at), build: build.tested.map(([, at]) => at) },
    program: { input, steps: rest.map((expression) => ({ expression })), output },
  };
}
