import type { Item, ModelSummary } from '../../src/dashboard/answers.js';

export interface ViewProps {
  readonly model: ModelSummary;
  readonly address: URLSearchParams;
}

export const PAGE_ITEMS = 10;
export const MOST_ITEMS = 100;

/** The length and the genre of the list that the address asks for. */
export function listRequest(address: URLSearchParams): { k: number; genre: string | undefined } {
  const k = Math.trunc(Number(address.get('k')));
  return { k: k >= 1 ? Math.min(k, MOST_ITEMS) : PAGE_ITEMS, genre: address.get('genre') || undefined };
}

export function titleOf({ item, title }: Item): string {
  return title ?? `Item ${item}`;
}

export function scoreName({ kind, isImplicit }: ModelSummary): string {
  // A truncated SVD's scores rank well, but lie far below the ratings.
  return isImplicit || kind === 'TruncatedSVD' ? 'Score' : 'Predicted rating';
}
