import { distance } from 'fastest-levenshtein';

/** The candidates that are closest in spelling to `name`, best first. */
export function nearestNames(name: string, candidates: Iterable<string>, count = 5): string[] {
  const wanted = name.toLowerCase();
  return [...new Set(candidates)]
    .map((candidate) => ({ candidate, edits: distance(wanted, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/** A closing sentence for an error about an unknown name; empty when there is nothing to offer. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const [best, ...others] = nearestNames(name, candidates).map((candidate) => `\`${candidate}\``);
  if (best === undefined) return '';
  return others.length === 0 ? ` Did you mean ${best}?` : ` Did you mean ${best}? Next nearest: ${others.join(', ')}.`;
}
