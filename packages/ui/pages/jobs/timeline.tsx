import { Fragment } from 'preact';
import type { JobDetail, StageRecord, TaskRecord } from '../../src/jobs/answers.js';
import { formatCount } from '../shared/format.js';
import { Card } from './card.js';
import { skewOf } from './skew.js';
import { formatDuration, percent } from './units.js';

export function Timeline({ job: { tasks, taskCount, stages, ms } }: { job: JobDetail }) {
  const isCut = taskCount > tasks.length;
  const from = isCut ? Math.min(...tasks.map(({ start }) => start)) : 0;
  const span = ms - from;
  const stagesById = new Map(stages.map((stage) => [stage.id, stage]));
  const threads = [...new Set(tasks.map(({ thread }) => thread))].sort((a, b) => a - b);
  return (
    <Card title="Tasks by worker" note={isCut && `the last ${formatCount(tasks.length)} of ${formatCount(taskCount)}`}>
      <div class="timeline">
        {threads.map((thread) => {
          const own = tasks.filter((task) => task.thread === thread);
          const busyMs = own.reduce((total, { start, end }) => total + end - start, 0);
          const name = thread === 0 ? 'Caller' : `Worker ${thread}`;
          return (
            <Fragment key={thread}>
              <span>{name}</span>
              <svg class="lane" role="img" aria-label={`${name} ran ${own.length} of the tasks`}>
                {own.map((task) => (
                  <TaskBar key={task.start} task={task} stage={stagesById.get(task.stage)} from={from} span={span} />
                ))}
              </svg>
              <span class="note">{Math.min(100, Math.round((100 * busyMs) / span))}% busy</span>
            </Fragment>
          );
        })}
        <div class="axis note">
          {[0, 0.5, 1].map((share) => (
            <span key={share}>{formatDuration(from + share * span)}</span>
          ))}
        </div>
      </div>
      <ul class="legend note">
        <li class="even">Stages, in alternating shades</li>
        <li class="skewed">Far longer than its stage’s others</li>
        <li class="broken">Failed</li>
      </ul>
    </Card>
  );
}

interface TaskBarProps {
  readonly task: TaskRecord;
  readonly stage: StageRecord | undefined;
  readonly from: number;
  readonly span: number;
}

/** The share of a lane that keeps the shortest task in sight. */
const LEAST_WIDTH = 0.002;

function TaskBar({ task, stage, from, span }: TaskBarProps) {
  const ms = task.end - task.start;
  const shade = task.stage % 2 === 0 ? 'even' : 'odd';
  const kind = task.hasFailed ? 'broken' : stage && skewOf(ms, stage) ? 'skewed' : shade;
  const width = Math.max(LEAST_WIDTH, ms / span);
  return (
    <rect class={kind} x={percent((task.start - from) / span)} width={percent(width)} height="100%">
      <title>{`${stage?.name ?? `Stage ${task.stage}`}: ${formatDuration(ms)}`}</title>
    </rect>
  );
}
