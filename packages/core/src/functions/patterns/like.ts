import { fail, quoted } from '../failures.js';
import { literalSource } from './character-sets.js';

/** What stands between two `%`: its characters, with null for each `_`. */
type Segment = (string | null)[];

/** Where a segment ends, if it is found at or after `from`; else -1. */
type Finder = (text: string, from: number) => number;

/** Each segment takes its first match, which is never wrong: so no pattern makes this backtrack. */
export function compileLike(pattern: string, escapeCharacter: string): (text: string) => boolean {
  const segments = segmentsOf(pattern, escapeCharacter);
  const finders = segments.flatMap((segment, at) =>
    segment.length === 0 && segments.length > 1 ? [] : [finderOf(segment, at === 0, at === segments.length - 1)],
  );
  return (text) => {
    let from = 0;
    for (let at = 0; at < finders.length && from >= 0; at++) from = finders[at](text, from);
    return from >= 0;
  };
}

function segmentsOf(pattern: string, escapeCharacter: string): Segment[] {
  const segments: Segment[] = [[]];
  const characters = [...pattern];
  for (let at = 0; at < characters.length; at++) {
    const segment = segments[segments.length - 1];
    const character = characters[at];
    if (character === escapeCharacter) {
      const next = characters[++at];
      if (next !== '%' && next !== '_' && next !== escapeCharacter) {
        fail('INVALID_FORMAT', `In the pattern ${quoted(pattern)}, ${character} must stand before %, _ or itself.`);
      }
      segment.push(next);
    } else if (character === '%') segments.push([]);
    else segment.push(character === '_' ? null : character);
  }
  return segments;
}

function finderOf(segment: Segment, isFirst: boolean, isLast: boolean): Finder {
  if (segment.includes(null)) {
    const source = segment.map((character) => (character === null ? '.' : literalSource(character))).join('');
    const regex = new RegExp(isLast ? `${source}$` : source, isFirst ? 'suy' : 'sug');
    return (text, from) => {
      regex.lastIndex = from;
      return regex.test(text) ? regex.lastIndex : -1;
    };
  }
  const part = segment.join('');
  const { length } = part;
  if (isFirst && isLast) return (text) => (text === part ? length : -1);
  if (isFirst) return (text) => (text.startsWith(part) ? length : -1);
  if (isLast) return (text, from) => (text.length - length >= from && text.endsWith(part) ? text.length : -1);
  return (text, from) => {
    const start = text.indexOf(part, from);
    return start < 0 ? -1 : start + length;
  };
}
