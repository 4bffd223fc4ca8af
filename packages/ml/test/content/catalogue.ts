import { seededRandom } from '../support.js';

/** The items of `generateRatings` and more that nobody rated, in no order. Some have the same words, and some none. */
export function generateItems({ count = 55, terms = 12, seed = 2 } = {}) {
  const random = seededRandom(seed);
  const word = () => `w${Math.floor(random() ** 2 * terms)}`;
  // Item 2 is unrated, and sorts among the rated ones.
  const ids = [...Array.from({ length: count - 1 }, (_, at) => 7 * at + 1), 2].reverse();
  return ids.map((item) => ({ item, features: Array.from({ length: Math.floor(random() * 6) }, word) }));
}

export function itemsFrame(session, items, types = {}) {
  return session.createDataFrame(items, { item: 'int', features: 'array<string>', ...types });
}

/** Each item's dense vector, by its id. */
export function denseVectors(items, weighting) {
  const terms = [...new Set(items.flatMap(({ features }) => features))];
  const weights = terms.map((term) => {
    const having = items.filter(({ features }) => features.includes(term)).length;
    return weighting === 'tfidf' ? Math.log((items.length + 1) / (having + 1)) : 1;
  });
  const vectorOf = (words) =>
    terms.map((term, at) => Math.fround(weights[at] * words.filter((one) => one === term).length));
  return new Map(items.map(({ item, features }) => [item, vectorOf(features)]));
}

export function dot(a, b) {
  return a.reduce((sum, value, at) => sum + value * b[at], 0);
}

export function cosine(a, b) {
  return Math.min(1, dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))) || 0;
}
