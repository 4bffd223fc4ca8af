import type { JobDetail, StageRecord } from '../../src/jobs/answers.js';
import { formatCount, formatNumber } from '../shared/format.js';
import { Card, Scroller } from './card.js';
import { skewOf } from './skew.js';
import { SourceName } from './source-name.js';
import { formatBytes, formatDuration } from './units.js';

export function Stages({ job }: { job: JobDetail }) {
  const { stages, stageCount } = job;
  return (
    <Card title="Stages" note={stageCount > stages.length && `the last ${stages.length} of ${formatCount(stageCount)}`}>
      <Scroller>
        <table class="stages">
          <thead>
            <tr>
              {['Stage', 'Tasks', 'Time', 'Mean task', 'Longest', 'Spilled'].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {stages.toReversed().map((stage) => (
              <StageRow key={stage.id} stage={stage} now={job.ms} />
            ))}
          </tbody>
        </table>
      </Scroller>
    </Card>
  );
}

function StageRow({ stage, now }: { stage: StageRecord; now: number }) {
  const { id, name, done, tasks, start, end, taskMs, longestMs, spilledBytes } = stage;
  const skew = skewOf(longestMs, stage);
  return (
    <tr>
      <td>
        <span class="note">{id}</span> <SourceName text={name} />
      </td>
      <td>
        {end === undefined && <progress value={done} max={tasks || 1} aria-label={name} />} {done}/{tasks}
      </td>
      <td>{formatDuration((end ?? now) - start)}</td>
      <td>{done > 0 ? formatDuration(taskMs / done) : '–'}</td>
      <td>
        {skew && (
          <span class="skew" title="Against the mean of the stage's other tasks">
            {formatNumber(skew, 2)}× skew
          </span>
        )}{' '}
        {done > 0 ? formatDuration(longestMs) : '–'}
      </td>
      <td>{spilledBytes > 0 ? formatBytes(spilledBytes) : '–'}</td>
    </tr>
  );
}
