import type { ColumnRef } from '../plan/expression.js';
import type { Plan } from '../plan/plan.js';
import type { Flow } from './flow.js';
import type { StageRunner } from './stage-runner.js';

/** What the code that runs one plan node has to work with. */
export interface NodeRun {
  readonly stages: StageRunner;
  /** Runs an input up to its last shuffle. The flow can be arranged into anything that this node reads or passes on. */
  input(plan: Plan): Promise<Flow>;
  /** The columns of `plan`'s output that the nodes above this one use. */
  wanted(plan: Plan): ColumnRef[];
}
