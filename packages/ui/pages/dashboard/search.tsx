import type { ComponentChildren } from 'preact';
import type { CountedItem, List } from '../../src/dashboard/answers.js';
import { navigate, queryOf } from '../shared/address.js';
import { Answered, Empty } from '../shared/states.js';
import { useAnswer } from '../shared/use-answer.js';
import { GenreFilter } from './lists.js';
import { listRequest, type ViewProps } from './view.js';

export function SearchControls(props: ViewProps) {
  return (
    <div class="controls">
      <label class="field wide">
        <span>Search titles</span>
        <input
          type="search"
          value={props.address.get('q') ?? ''}
          autocomplete="off"
          onInput={(event) => navigate({ q: event.currentTarget.value }, 'replaceState')}
        />
      </label>
      <GenreFilter {...props} />
    </div>
  );
}

interface MatchesProps {
  readonly address: URLSearchParams;
  children(item: CountedItem): ComponentChildren;
}

/** The items that match the search. Before there is one, the most rated of the genre. */
export function Matches({ address, children }: MatchesProps) {
  const q = address.get('q')?.trim() ?? '';
  // A title that is searched for may well lie outside the genre that is wanted in the list.
  const genre = q === '' ? listRequest(address).genre : undefined;
  const answer = useAnswer<List<CountedItem>>(`api/items${queryOf({ q, genre })}`);
  return (
    <section class="card matches">
      <div class="heading">
        <h2>{q === '' ? `Most rated${genre ? ` in ${genre}` : ''}` : 'Matches'}</h2>
      </div>
      <Answered answer={answer}>
        {({ items }) => (
          <>
            <div role="status">{items.length === 0 && <Empty>No title that the model knows matches “{q}”.</Empty>}</div>
            <ul class="rows">
              {items.map((item) => (
                <li key={item.item}>{children(item)}</li>
              ))}
            </ul>
          </>
        )}
      </Answered>
    </section>
  );
}
