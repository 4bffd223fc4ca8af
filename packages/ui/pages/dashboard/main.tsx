import { render } from 'preact';
import type { ModelSummary } from '../../src/dashboard/answers.js';
import { Link, useAddress } from '../shared/address.js';
import { counted } from '../shared/format.js';
import { Answered } from '../shared/states.js';
import { useAnswer } from '../shared/use-answer.js';
import { NewcomerView } from './newcomer-view.js';
import { SimilarView } from './similar-view.js';
import { UserView } from './user-view.js';

const VIEWS = [
  { name: '', label: 'For a user', View: UserView },
  { name: 'similar', label: 'Similar items', View: SimilarView },
  { name: 'new', label: 'Newcomer', View: NewcomerView },
];

function Dashboard() {
  const address = useAddress();
  const answer = useAnswer<ModelSummary>('api/model');
  const model = answer.data;
  const views = VIEWS.filter(({ name }) => name !== 'new' || model?.takesNewcomers);
  const current = views.find(({ name }) => name === address.get('view')) ?? views[0];
  return (
    <>
      <header>
        <div class="masthead">
          <h1>
            <span class="brand">Millrace</span> recommendations
          </h1>
          {model && <p class="note">{describe(model)}</p>}
        </div>
        <nav aria-label="Views">
          {views.map((view) => (
            <Link key={view.name} to={{ view: view.name, q: '', k: '' }} isCurrent={view === current}>
              {view.label}
            </Link>
          ))}
        </nav>
      </header>
      <main>
        <Answered answer={answer}>{(summary) => <current.View model={summary} address={address} />}</Answered>
      </main>
    </>
  );
}

function describe({ kind, users, items, ratings }: ModelSummary): string {
  const fittedOn = ratings > 0 ? [counted(ratings, 'rating')] : [];
  return [kind, counted(users, 'user'), counted(items, 'item'), ...fittedOn].join(' · ');
}

render(<Dashboard />, document.body);
