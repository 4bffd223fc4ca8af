import { useLayoutEffect, useState } from 'preact/hooks';
import type { List, ScoredItem, UserRatings } from '../../src/dashboard/answers.js';
import { Link, navigate, queryOf } from '../shared/address.js';
import { counted, formatNumber } from '../shared/format.js';
import { Answered, Empty } from '../shared/states.js';
import { useAnswer } from '../shared/use-answer.js';
import { GenreFilter, ItemName, Ranking } from './lists.js';
import { listRequest, scoreName, type ViewProps } from './view.js';

export function UserView(props: ViewProps) {
  const user = props.address.get('user') ?? '';
  const [typed, setTyped] = useState(user);
  useLayoutEffect(() => setTyped(user), [user]);
  const submit = (event: Event): void => {
    event.preventDefault();
    const hasTextIds = typeof props.model.exampleUsers[0] === 'string';
    navigate({ user: hasTextIds ? typed : typed.trim(), k: '' });
  };
  return (
    <div class="stack">
      <form class="controls" onSubmit={submit}>
        <label class="field">
          <span>User id</span>
          <input
            value={typed}
            autocomplete="off"
            autocapitalize="off"
            onInput={(e) => setTyped(e.currentTarget.value)}
          />
        </label>
        <button type="submit" class="primary">
          Recommend
        </button>
        <GenreFilter {...props} />
      </form>
      {user === '' ? (
        <Examples {...props}>Enter a user id to see their recommendations.</Examples>
      ) : (
        <UserLists key={user} user={user} {...props} />
      )}
    </div>
  );
}

function Examples({ model, children }: ViewProps & { children: string }) {
  return (
    <section class="card">
      <Empty>
        <p role="status">{children}</p>
        <p class="examples">
          Try
          {model.exampleUsers.map((user) => (
            <Link key={user} to={{ user }}>
              {user}
            </Link>
          ))}
        </p>
      </Empty>
    </section>
  );
}

function UserLists({ user, model, address }: ViewProps & { user: string }) {
  const request = listRequest(address);
  const path = `api/users/${encodeURIComponent(user)}`;
  const list = useAnswer<List<ScoredItem>>(
    `${path}/recommendations${queryOf({ ...request, why: String(model.explains) })}`,
  );
  const rated = useAnswer<UserRatings>(`${path}/ratings${queryOf(request)}`);
  if (list.failure?.code === 'UNKNOWN_USER') {
    return (
      <Examples model={model} address={address}>
        {list.failure.error}
      </Examples>
    );
  }
  return (
    <div class="columns wide-first">
      <Ranking title={`Recommended for user ${user}`} scoreName={scoreName(model)} answer={list} address={address} />
      <section class="card rated">
        <div class="heading">
          <h2>What they rated highest</h2>
          {rated.data && <span class="note">of {counted(rated.data.total, 'rating')}</span>}
        </div>
        <Answered answer={rated}>
          {({ items }) => (
            <>
              {items.length === 0 && <Empty>No ratings{request.genre && ` in ${request.genre}`}.</Empty>}
              <ol class="rows">
                {items.map((item) => (
                  <li key={item.item}>
                    <ItemName item={item} />
                    <span class="figure">{formatNumber(item.rating, 4)}</span>
                  </li>
                ))}
              </ol>
            </>
          )}
        </Answered>
      </section>
    </div>
  );
}
