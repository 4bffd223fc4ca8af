import { MAX_COLUMNS } from '../../errors/limits.js';
import { type Stray, strayAt } from '../text/stray.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, type Cursor, OPEN_ARRAY, OPEN_OBJECT } from './cursor.js';
import { KeyTable } from './key-table.js';
import { isIsoTime, isNotFinite, numbers, times } from './scalars.js';
import {
  INEXACT_FRACTION,
  INEXACT_WHOLE,
  SEEN_ARRAY,
  SEEN_BOOLEAN,
  SEEN_DATE,
  SEEN_DOUBLE,
  SEEN_LONG,
  SEEN_OBJECT,
  SEEN_TEXT,
  SEEN_TIMESTAMP,
  type Shape,
} from './shape.js';

/** What the observers of one task share. */
export interface Observing {
  readonly cursor: Cursor;
  /** While false, observers change nothing but `hasNews`: the record may yet turn out to be malformed. */
  isLearning: boolean;
  hasNews: boolean;
  keys: number;
}

/** Builds up the `Shape` of one place in the records. */
export class Observer {
  readonly #observing: Observing;
  readonly #depth: number;
  /** The keys whose values are of no interest. */
  readonly #isIgnored: ((name: string) => boolean) | undefined;
  #seen = 0;
  #firstText: Stray | undefined;
  #keys: KeyTable | undefined;
  /** By key; `null` for one that is ignored. */
  readonly #members: (Observer | null | undefined)[] = [];
  /** The keys of `#members`, in the order in which they were learnt. */
  readonly #learnt: number[] = [];
  #element: Observer | undefined;

  constructor(observing: Observing, depth = 0, isIgnored?: (name: string) => boolean) {
    this.#observing = observing;
    this.#depth = depth;
    this.#isIgnored = isIgnored;
  }

  /** Passes the value at the cursor. */
  observe(): void {
    const observing = this.#observing;
    const first = observing.cursor.peek();
    const seen = first === OPEN_OBJECT ? this.#object() : first === OPEN_ARRAY ? this.#array() : this.#scalar(first);
    if ((seen & ~this.#seen) === 0) return;
    observing.hasNews = true;
    if (!observing.isLearning) return;
    this.#seen |= seen;
    const { bytes, start, end, lines } = observing.cursor;
    if (seen === SEEN_TEXT && this.#depth === 1) this.#firstText = strayAt(bytes, start, end, lines);
  }

  toShape(): Shape {
    const member = (key: number) =>
      [this.#keys?.nameOf(key) ?? '', (this.#members[key] ?? new Observer(this.#observing)).toShape()] as const;
    return {
      seen: this.#seen,
      members: this.#learnt.map(member),
      element: this.#element?.toShape(),
      firstText: this.#firstText,
    };
  }

  #scalar(first: number): number {
    const { cursor } = this.#observing;
    const scalar = cursor.scalar(first);
    if (scalar === 'null' || (scalar === 'string' && this.#seen & SEEN_TEXT)) return 0;
    if (scalar === 'number' && !Number.isNaN(cursor.shortNumber)) return cursor.isWhole ? SEEN_LONG : SEEN_DOUBLE;
    if (scalar === 'true' || scalar === 'false') return SEEN_BOOLEAN;
    if (scalar === 'string' && isIsoTime(cursor)) return times.hasTime ? SEEN_TIMESTAMP : SEEN_DATE;
    if (scalar === 'string' && !isNotFinite(cursor)) return SEEN_TEXT;
    if (!numbers.parse(cursor.bytes, cursor.start, cursor.end)) return SEEN_TEXT;
    const kind = numbers.toLong() === undefined ? SEEN_DOUBLE : SEEN_LONG;
    return numbers.keepsDigits ? kind : kind | (numbers.isWhole ? INEXACT_WHOLE : INEXACT_FRACTION);
  }

  #array(): number {
    const { cursor } = this.#observing;
    this.#element ??= new Observer(this.#observing, this.#depth + 1);
    for (let more = cursor.enter(CLOSE_ARRAY, this.#depth); more; more = cursor.more(CLOSE_ARRAY))
      this.#element.observe();
    return SEEN_ARRAY;
  }

  #object(): number {
    const { cursor } = this.#observing;
    this.#keys ??= new KeyTable();
    for (let more = cursor.enter(CLOSE_OBJECT, this.#depth); more; more = cursor.more(CLOSE_OBJECT)) {
      // One key over the limit is enough to have the source refused.
      const key = this.#observing.keys > MAX_COLUMNS ? -1 : this.#keys.read(cursor);
      if (key < 0) cursor.key();
      if (key >= 0 && this.#members[key] === undefined) this.#meet(key, this.#keys);
      const member = key < 0 ? undefined : this.#members[key];
      if (member) member.observe();
      else cursor.skip(this.#depth + 1);
    }
    return SEEN_OBJECT;
  }

  #meet(key: number, keys: KeyTable): void {
    const observing = this.#observing;
    observing.hasNews = true;
    if (!observing.isLearning) return;
    observing.keys++;
    this.#learnt.push(key);
    this.#members[key] = this.#isIgnored?.(keys.nameOf(key)) ? null : new Observer(observing, this.#depth + 1);
  }
}
