import { MillraceError } from '@millrace/core';
import type { Id, ListOptions, Recommendation, RecommenderModel } from '@millrace/ml';
import type { App } from '../server/app.js';
import { readJson } from '../server/read-json.js';
import { sendJson } from '../server/send-json.js';
import type { List, ScoredItem, UserRatings } from './answers.js';
import type { Catalogue } from './catalogue.js';
import { can, summarise } from './model-facts.js';
import { knownItem, knownUser, parseFlag, parseK, parseNewcomer } from './requests.js';

const REASONS = 3;

export function addRoutes(app: App, model: RecommenderModel, catalogue: Catalogue): void {
  const summary = summarise(model, catalogue.genres);
  const within = (genre: string | undefined): ListOptions => (genre ? { only: catalogue.inGenre(genre) } : {});
  const listOf = (list: readonly Recommendation[]): List<ScoredItem> => ({
    items: list.map((entry) => catalogue.describe(entry)),
  });
  const reasonsFor = (user: Id, item: Id): ScoredItem['why'] => {
    if (!can(model, 'explain')) throw needsAls('explain its lists');
    const reasons = model.explain(user, item, REASONS).filter(({ contribution }) => contribution > 0);
    return reasons.map((reason) => catalogue.describe(reason));
  };

  app.get('/api/model', (c) => sendJson(c, summary));

  app.get('/api/users/:id/recommendations', (c) => {
    const { k, genre, why } = c.req.query();
    const [count, explains] = [parseK(k), parseFlag('why', why)];
    const user = knownUser(model, c.req.param('id'));
    const list = model.recommend(user, count, within(genre));
    return sendJson(
      c,
      listOf(explains ? list.map((entry) => ({ ...entry, why: reasonsFor(user, entry.item) })) : list),
    );
  });

  app.get('/api/users/:id/ratings', (c) => {
    const k = parseK(c.req.query('k'));
    const all = model.ratingsOf(knownUser(model, c.req.param('id')));
    const only = within(c.req.query('genre')).only;
    const genre = only && new Set(Array.from(only, String));
    const ratings = all.filter(({ item }) => genre?.has(String(item)) ?? true).sort((a, b) => b.rating - a.rating);
    const items = ratings.slice(0, k).map((rating) => catalogue.describe(rating));
    return sendJson(c, { items, total: ratings.length } satisfies UserRatings);
  });

  app.get('/api/items', (c) => {
    const { q = '', k, genre } = c.req.query();
    return sendJson(c, { items: catalogue.search(q, parseK(k), genre) });
  });

  app.get('/api/items/:id', (c) => sendJson(c, catalogue.counted(knownItem(model, c.req.param('id')))));

  app.get('/api/items/:id/similar', (c) => {
    const k = parseK(c.req.query('k'));
    return sendJson(
      c,
      listOf(model.similarItems(knownItem(model, c.req.param('id')), k, within(c.req.query('genre')))),
    );
  });

  app.post('/api/recommendations', async (c) => {
    const { ratings, k, genre } = parseNewcomer(model, await readJson(c.env.incoming));
    if (!can(model, 'recommendFor')) throw needsAls('recommend for someone new');
    return sendJson(c, listOf(model.recommendFor(ratings, k, within(genre))));
  });
}

function needsAls(what: string): MillraceError {
  return new MillraceError('UNSUPPORTED_FEATURE', `This model cannot ${what}. An ALS model fitted by Millrace can.`);
}
