import { render } from 'preact';
import type { Overview } from '../../src/jobs/answers.js';
import { Link, useAddress } from '../shared/address.js';
import { Answered, Empty } from '../shared/states.js';
import { useAnswer } from '../shared/use-answer.js';
import { JobList } from './job-list.js';
import { JobView } from './job-view.js';
import { Memory } from './memory.js';

function Jobs() {
  const chosen = useAddress().get('job');
  const answer = useAnswer<Overview>('api/jobs', { repeatsWhile: () => true });
  const { data, failure } = answer;
  return (
    <>
      <header>
        <div class="masthead">
          <h1>
            <span class="brand">Millrace</span> jobs
          </h1>
          {data && failure ? (
            <p class="status failed" role="alert">
              The session has ended or does not answer. This is its last state.
            </p>
          ) : (
            chosen && <Link to={{ job: '' }}>Follow the latest job</Link>
          )}
        </div>
      </header>
      <main>
        <Answered answer={data ? { ...answer, failure: undefined } : answer}>
          {(overview) => <Session overview={overview} chosen={chosen} />}
        </Answered>
      </main>
    </>
  );
}

function Session({ overview, chosen }: { overview: Overview; chosen: string | null }) {
  const { jobs } = overview;
  // The oldest that is running, since a fit starts small jobs of its own to validate itself.
  const latest = jobs.findLast(({ status }) => status === 'running') ?? jobs[0];
  const shown = chosen ?? (latest && String(latest.id));
  return (
    <div class="session">
      <JobList overview={overview} shown={shown} />
      <div class="job stack">
        {shown ? (
          <JobView id={shown} />
        ) : (
          <section class="card">
            <Empty>No job has run yet. Each action, such as collect or fit, appears here as it starts.</Empty>
          </section>
        )}
      </div>
      <Memory overview={overview} />
    </div>
  );
}

render(<Jobs />, document.body);
