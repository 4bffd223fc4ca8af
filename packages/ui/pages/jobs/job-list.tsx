import type { JobSummary, Overview } from '../../src/jobs/answers.js';
import { Link } from '../shared/address.js';
import { counted } from '../shared/format.js';
import { Card, Scroller } from './card.js';
import { formatDuration } from './units.js';

export function JobList({ overview: { jobs, forgottenJobs }, shown }: { overview: Overview; shown?: string }) {
  const running = jobs.filter(({ status }) => status === 'running').length;
  return (
    <Card title="Jobs" note={`${running} running`}>
      <Scroller>
        <ol class="jobs">
          {jobs.map((job) => (
            <li key={job.id}>
              <Link to={{ job: job.id }} isCurrent={String(job.id) === shown}>
                <JobLine job={job} />
              </Link>
            </li>
          ))}
        </ol>
      </Scroller>
      {forgottenJobs > 0 && <p class="note">{counted(forgottenJobs, 'earlier job')} no longer kept</p>}
    </Card>
  );
}

function JobLine({ job: { id, name, site, sql, status, ms, runningStage } }: { job: JobSummary }) {
  return (
    <>
      <b>{name}</b>
      <span class={`status ${status}`}>{status}</span>
      <span class="note">
        #{id} {site}
      </span>
      <span class="note">{formatDuration(ms)}</span>
      {sql && <code class="note">{sql}</code>}
      {status === 'running' && (
        <progress value={runningStage?.done ?? 0} max={runningStage?.tasks || 1} aria-label="Tasks of the stage" />
      )}
    </>
  );
}
