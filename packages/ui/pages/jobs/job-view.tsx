import type { JobDetail } from '../../src/jobs/answers.js';
import { formatCount } from '../shared/format.js';
import { Answered } from '../shared/states.js';
import { UNREACHABLE, useAnswer } from '../shared/use-answer.js';
import { Card, Scroller } from './card.js';
import { Loss } from './loss.js';
import { Plans } from './plans.js';
import { Stages } from './stages.js';
import { Timeline } from './timeline.js';
import { formatBytes, formatDuration } from './units.js';

export function JobView({ id }: { id: string }) {
  const answer = useAnswer<JobDetail>(`api/jobs/${encodeURIComponent(id)}`, {
    repeatsWhile: (job) => job === undefined || job.status === 'running',
  });
  const isLastState = answer.failure === UNREACHABLE && String(answer.data?.id) === id;
  return (
    <Answered answer={isLastState ? { ...answer, failure: undefined } : answer}>
      {(job) => (
        <div class="stack" key={job.id}>
          <Summary job={job} />
          {job.sql && (
            <Card title="SQL">
              <Scroller>
                <pre>{job.sql.replace(/^\s*\n|\s+$/g, '')}</pre>
              </Scroller>
            </Card>
          )}
          {job.fits.length > 0 && <Loss fits={job.fits} />}
          {job.tasks.length > 0 && <Timeline job={job} />}
          {job.stages.length > 0 && <Stages job={job} />}
          {job.plans.length > 0 && <Plans plans={job.plans} />}
        </div>
      )}
    </Answered>
  );
}

function Summary({ job }: { job: JobDetail }) {
  const { id, name, site, status, error, warnings, runningStage } = job;
  const figures = {
    Started: new Date(job.startedAt).toLocaleTimeString('en-GB'),
    Time: formatDuration(job.ms),
    Stages: formatCount(job.stageCount),
    Tasks: formatCount(job.taskCount),
    Shuffled: formatBytes(job.shuffledBytes),
    Spilled: formatBytes(job.spilledBytes),
  };
  return (
    <section class="card stack" aria-label="Summary">
      <div class="heading">
        <h2>
          Job {id}: {name} {site && <span class="note">at {site}</span>}
        </h2>
        <span class={`status ${status}`} role="status">
          {status}
        </span>
      </div>
      <dl class="figures">
        {Object.entries(figures).map(([label, value]) => (
          <div key={label}>
            <dt class="note">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {status === 'running' && (
        <label class="note">
          {runningStage
            ? `${runningStage.name} · ${runningStage.done} of ${runningStage.tasks} tasks`
            : 'Between stages'}
          <progress value={runningStage?.done ?? 0} max={runningStage?.tasks || 1} />
        </label>
      )}
      {error && (
        <div class={status === 'failed' ? 'failure' : 'warning'}>
          <b>{error.code}</b>
          <pre>{error.message}</pre>
        </div>
      )}
      {warnings.map((warning) => (
        <p key={warning} class="warning">
          {warning}
        </p>
      ))}
    </section>
  );
}
