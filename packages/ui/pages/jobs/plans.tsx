import type { JobDetail } from '../../src/jobs/answers.js';
import { counted } from '../shared/format.js';
import { Card } from './card.js';
import { SourceName } from './source-name.js';
import { formatBytes, formatDuration, percent } from './units.js';

type Plan = JobDetail['plans'][number];

export function Plans({ plans }: { plans: readonly Plan[] }) {
  return (
    <>
      {plans.map((plan, at) => (
        <Card
          key={at}
          title={plans.length > 1 ? `Plan ${at + 1} of ${plans.length}` : 'Plan'}
          note="Rows flow upwards. Time is summed over tasks."
        >
          <div class="graph" ref={scrollToRoot}>
            <ul>
              <Operator plan={plan} at={0} totalMs={plan.reduce((total, { figures }) => total + figures.ms, 0)} />
            </ul>
          </div>
        </Card>
      ))}
    </>
  );
}

/** The root is in the middle of a tree, which may be much wider than the screen. */
function scrollToRoot(graph: HTMLElement | null): void {
  // A ref is set before its element has a place in the page.
  if (graph) requestAnimationFrame(() => graph.scrollTo({ left: (graph.scrollWidth - graph.clientWidth) / 2 }));
}

/** A nested list, which the style sheet draws as a tree. */
function Operator({ plan, at, totalMs }: { plan: Plan; at: number; totalMs: number }) {
  if (at >= plan.length) {
    return (
      <li>
        <p class="operator note">More operators, which are not kept</p>
      </li>
    );
  }
  const { description, inputs, figures } = plan[at];
  const { rows, ms, shuffledBytes, strategy } = figures;
  const [name] = description.split(' ', 1);
  const detail = description.slice(name.length + 1);
  return (
    <li>
      <div class="operator">
        <p class="measures">
          <b>{name}</b>
          <span>
            {counted(rows, 'row')} · {formatDuration(ms)}
          </span>
        </p>
        <p class="note detail" title={detail}>
          {name === 'Scan' ? <SourceName text={detail} /> : detail}
        </p>
        {strategy && <p class="remark">{strategy}</p>}
        {shuffledBytes > 0 && <p class="remark">{formatBytes(shuffledBytes)} shuffled</p>}
        <div class="share" style={{ width: percent(ms / (totalMs || 1)) }} />
      </div>
      {inputs.length > 0 && (
        <ul>
          {inputs.map((input) => (
            <Operator key={input} plan={plan} at={input} totalMs={totalMs} />
          ))}
        </ul>
      )}
    </li>
  );
}
