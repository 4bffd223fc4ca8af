import type { Plan } from '../plan/plan.js';
import type { PipelineResult } from './pipeline-task.js';

export interface NodeFigures {
  rows: number;
  /** Summed over tasks, and without the time of the node's inputs. */
  ms: number;
  strategy: string | undefined;
}

/** Takes the measurements of the stages that one node runs. */
export interface NodeProfile {
  readonly node: number;
  note(strategy: string): void;
  addTask(measured: NonNullable<PipelineResult<unknown>['measured']>): void;
}

/** Rows and time for each node of a plan that is run. */
export class Profile {
  readonly code = new Set<string>();
  readonly #numbers = new Map<Plan | undefined, number>();
  readonly #figures: NodeFigures[] = [];

  /** Measuring each node cuts loops that would have been fused, so it is not done just to see the code. */
  readonly measuresNodes: boolean;

  constructor(measuresNodes: boolean) {
    this.measuresNodes = measuresNodes;
  }

  figuresOf(plan: Plan): NodeFigures | undefined {
    return this.#figures[this.#numbers.get(plan) ?? -1];
  }

  /** With no plan, it stands for whatever consumes the result. */
  forNode(plan: Plan | undefined): NodeProfile {
    const node = this.#numbers.get(plan) ?? this.#figures.push({ rows: 0, ms: 0, strategy: undefined }) - 1;
    this.#numbers.set(plan, node);
    const own = this.#figures[node];
    return {
      node,
      note(strategy) {
        own.strategy = strategy;
      },
      addTask: ({ nodes, ms, code }) => {
        let before = 0;
        for (const measure of nodes) {
          const figures = this.#figures[measure.node];
          figures.rows += measure.rows;
          figures.ms += Math.max(0, measure.ms - before);
          before = measure.ms;
        }
        own.ms += ms - before;
        for (const source of code) this.code.add(source);
      },
    };
  }
}
