import type { Id, Recommendation, RecommenderModel } from '@millrace/ml';

/** Throws unless a top 10 has the scores that predicting every unrated item gives. */
export function checkList(
  model: RecommenderModel,
  items: readonly Id[],
  user: Id,
  list: readonly Recommendation[],
): void {
  const rated = new Set(model.ratingsOf(user).map(({ item }) => item));
  const scores = Float32Array.from(
    items.filter((item) => !rated.has(item)),
    (item) => model.predict(user, item),
  );
  const best = scores.sort().slice(-10).reverse();
  const isRight = ({ item, score }: Recommendation, at: number): boolean =>
    score === best[at] && score === model.predict(user, item) && !rated.has(item);
  if (list.length !== best.length || !list.every(isRight)) throw new Error(`The list of user ${user} is wrong.`);
}
