import type { ComponentChildren } from 'preact';
import type { Item, List, ScoredItem } from '../../src/dashboard/answers.js';
import { Link, navigate } from '../shared/address.js';
import { formatNumber } from '../shared/format.js';
import { Answered, Empty } from '../shared/states.js';
import type { Answer } from '../shared/use-answer.js';
import { listRequest, MOST_ITEMS, PAGE_ITEMS, titleOf, type ViewProps } from './view.js';

/** The title leads to the items that are like this one. */
export function ItemName({ item, children }: { item: Item; children?: ComponentChildren }) {
  return (
    <div class="name">
      <Link class="title" to={{ view: 'similar', item: item.item, q: '', k: '' }}>
        {titleOf(item)}
      </Link>
      <p class="note">{item.genres?.join(' · ')}</p>
      {children}
    </div>
  );
}

export function GenreFilter({ model, address }: ViewProps) {
  const genre = address.get('genre') ?? '';
  // A genre from an old address has to be in the list, or it could not be left.
  const genres = genre === '' || model.genres.includes(genre) ? model.genres : [genre, ...model.genres];
  if (genres.length === 0) return null;
  return (
    <label class="field">
      <span>Genre</span>
      <select value={genre} onChange={(event) => navigate({ genre: event.currentTarget.value, k: '' })}>
        <option value="">All genres</option>
        {genres.map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

interface RankingProps {
  readonly title: string;
  readonly scoreName: string;
  readonly answer: Answer<List<ScoredItem>>;
  readonly address: URLSearchParams;
}

export function Ranking({ title, scoreName, answer, address }: RankingProps) {
  const { k, genre } = listRequest(address);
  const showMore = (): void => navigate({ k: k + PAGE_ITEMS }, 'replaceState');
  return (
    <section class="card ranking">
      <div class="heading">
        <h2 aria-live="polite">{title}</h2>
        <span class="note">{scoreName}</span>
      </div>
      <Answered answer={answer}>
        {({ items }) => (
          <>
            {items.length === 0 && <Empty>Nothing is left to list{genre && ` in ${genre}`}.</Empty>}
            <ol class="rows">
              {items.map((item, at) => (
                <li key={item.item}>
                  <span class="rank">{at + 1}</span>
                  <ItemName item={item}>
                    <Reasons why={item.why ?? []} />
                  </ItemName>
                  <span class="figure">{item.score.toFixed(2)}</span>
                </li>
              ))}
            </ol>
            {(items.length >= k || answer.isLoading) && k < MOST_ITEMS && (
              <button type="button" class="more" onClick={showMore}>
                Show more
              </button>
            )}
          </>
        )}
      </Answered>
    </section>
  );
}

function Reasons({ why }: { why: NonNullable<ScoredItem['why']> }) {
  if (why.length === 0) return null;
  return (
    <details class="why">
      <summary>Because they rated {titleOf(why[0])}</summary>
      <ul>
        {why.map((reason) => (
          <li key={reason.item}>
            {titleOf(reason)}, rated {formatNumber(reason.rating, 4)}, adds {formatNumber(reason.contribution, 2)}
          </li>
        ))}
      </ul>
    </details>
  );
}
