import type { Item, List, ScoredItem } from '../../src/dashboard/answers.js';
import { navigate } from '../shared/address.js';
import { Empty } from '../shared/states.js';
import { useAnswer } from '../shared/use-answer.js';
import { Ranking } from './lists.js';
import { Matches, SearchControls } from './search.js';
import { listRequest, scoreName, titleOf, type ViewProps } from './view.js';

type Ratings = ReadonlyMap<string, number>;

/** Each `rate` parameter is `id:rating`. An id may hold colons of its own. */
function ratingsIn(address: URLSearchParams): Ratings {
  const pairs = address.getAll('rate').map((text) => /^(.+):(-?[\d.e+-]+)$/s.exec(text));
  return new Map(
    pairs.flatMap((pair) => (pair && Number.isFinite(Number(pair[2])) ? [[pair[1], Number(pair[2])]] : [])),
  );
}

/** Without a rating, it takes the item's away. */
function rate(id: string, rating?: number): void {
  const ratings = new Map(ratingsIn(new URLSearchParams(location.search)));
  if (rating === undefined) ratings.delete(id);
  else ratings.set(id, rating);
  navigate({ rate: Array.from(ratings, (pair) => pair.join(':')) });
}

export function NewcomerView(props: ViewProps) {
  const { model, address } = props;
  const ratings = ratingsIn(address);
  return (
    <div class="stack">
      <SearchControls {...props} />
      <div class="columns">
        <Matches address={address}>
          {(item) => (
            <>
              <div class="name">
                <span class="title">{titleOf(item)}</span>
                <p class="note">{item.genres?.join(' · ')}</p>
              </div>
              <Choices item={item} choices={model.ratingChoices} chosen={ratings.get(String(item.item))} />
            </>
          )}
        </Matches>
        {ratings.size === 0 ? (
          <section class="card">
            <Empty>Rate a few titles, and your list appears here. Nothing is stored.</Empty>
          </section>
        ) : (
          <NewcomerList ratings={ratings} {...props} />
        )}
      </div>
    </div>
  );
}

function Choices({ item, choices, chosen }: { item: Item; choices: readonly number[]; chosen: number | undefined }) {
  return (
    <fieldset class="choices" aria-label={`Rate ${titleOf(item)}`}>
      {choices.map((rating) => (
        <button
          key={rating}
          type="button"
          aria-pressed={rating === chosen}
          onClick={() => rate(String(item.item), rating === chosen ? undefined : rating)}
        >
          {choices.length === 1 ? 'Like' : rating}
        </button>
      ))}
    </fieldset>
  );
}

function NewcomerList({ ratings, model, address }: ViewProps & { ratings: Ratings }) {
  const body = { ratings: Array.from(ratings, ([item, rating]) => ({ item, rating })), ...listRequest(address) };
  const answer = useAnswer<List<ScoredItem>>('api/recommendations', { body });
  return (
    <div class="stack">
      <section class="card">
        <div class="heading">
          <h2>Your ratings</h2>
        </div>
        <ul class="given">
          {body.ratings.map(({ item, rating }) => (
            <GivenRating key={item} id={item} rating={rating} />
          ))}
        </ul>
      </section>
      <Ranking title="Recommended for you" scoreName={scoreName(model)} answer={answer} address={address} />
    </div>
  );
}

function GivenRating({ id, rating }: { id: string; rating: number }) {
  const title = titleOf(useAnswer<Item>(`api/items/${encodeURIComponent(id)}`).data ?? { item: id });
  return (
    <li>
      <span>{title}</span>
      <b class="figure">{rating}</b>
      <button type="button" aria-label={`Remove the rating of ${title}`} onClick={() => rate(id)}>
        ×
      </button>
    </li>
  );
}
