import { useEffect, useRef } from 'preact/hooks';
import type { Item, List, ScoredItem } from '../../src/dashboard/answers.js';
import { Link, queryOf } from '../shared/address.js';
import { counted } from '../shared/format.js';
import { Empty } from '../shared/states.js';
import { useAnswer } from '../shared/use-answer.js';
import { Ranking } from './lists.js';
import { Matches, SearchControls } from './search.js';
import { listRequest, titleOf, type ViewProps } from './view.js';

export function SimilarView(props: ViewProps) {
  const { address } = props;
  const chosen = address.get('item');
  return (
    <div class="stack">
      <SearchControls {...props} />
      <div class="columns">
        <Matches address={address}>
          {(item) => (
            <>
              <div class="name">
                <Link class="title" to={{ item: item.item, k: '' }} isCurrent={String(item.item) === chosen}>
                  {titleOf(item)}
                </Link>
                <p class="note">{item.genres?.join(' · ')}</p>
              </div>
              <span class="note count">{counted(item.ratings, 'rating')}</span>
            </>
          )}
        </Matches>
        {chosen ? (
          <SimilarItems key={chosen} id={chosen} address={address} />
        ) : (
          <section class="card">
            <Empty>Choose a title to see those that are most like it.</Empty>
          </section>
        )}
      </div>
    </div>
  );
}

function SimilarItems({ id, address }: { id: string; address: URLSearchParams }) {
  const path = `api/items/${encodeURIComponent(id)}`;
  const item = useAnswer<Item>(path).data;
  const answer = useAnswer<List<ScoredItem>>(`${path}/similar${queryOf(listRequest(address))}`);
  const frame = useRef<HTMLDivElement>(null);
  const hasArrived = answer.data !== undefined;
  // On a phone the list lies below the matches, and the link that was followed may be gone.
  useEffect(() => {
    if (!hasArrived || document.activeElement instanceof HTMLInputElement) return;
    frame.current?.focus({ preventScroll: true });
    frame.current?.querySelector('h2')?.scrollIntoView({ block: 'center' });
  }, [hasArrived]);
  return (
    <div ref={frame} tabIndex={-1}>
      <Ranking
        title={`Similar to ${item ? titleOf(item) : '…'}`}
        scoreName="Similarity"
        answer={answer}
        address={address}
      />
    </div>
  );
}
