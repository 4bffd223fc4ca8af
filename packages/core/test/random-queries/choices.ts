import { createHash } from 'node:crypto';

/** The random numbers behind one part of a query, and the tapes of its own parts. */
export interface Tape {
  readonly label: string;
  readonly numbers: number[];
  readonly parts: Tape[];
}

const blank = (label: string): Tape => ({ label, numbers: [], parts: [] });

/**
 * Draws random choices and records them, or replays a record. Every generator makes its simplest choice on 0, and a
 * record that has run out gives 0, so a query shrinks by editing its record and stays valid.
 */
export class Choices {
  readonly tape: Tape;
  readonly #source: Tape | (() => number);

  private constructor(label: string, source: Tape | (() => number)) {
    this.tape = blank(label);
    this.#source = source;
  }

  static seeded(seed: string): Choices {
    let bytes = Buffer.from(seed);
    let at = bytes.length;
    return new Choices('', () => {
      if (at === bytes.length) [bytes, at] = [createHash('sha512').update(bytes).digest(), 0];
      at += 4;
      return bytes.readUInt32LE(at - 4);
    });
  }

  static replaying(tape: Tape): Choices {
    return new Choices(tape.label, tape);
  }

  below(bound: number): number {
    const source = this.#source;
    const value = (typeof source === 'function' ? source() : (source.numbers[this.tape.numbers.length] ?? 0)) % bound;
    this.tape.numbers.push(value);
    return value;
  }

  chance(percent: number): boolean {
    return this.below(100) >= 100 - percent;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  /** Calls one of the options, each given with its weight. */
  oneOf<T>(...options: [number, () => T][]): T {
    let rest = this.below(options.reduce((sum, [weight]) => sum + weight, 0));
    for (const [weight, make] of options) {
      if (rest < weight) return make();
      rest -= weight;
    }
    throw new Error('No option has a weight.');
  }

  /** A part shrinks by itself, and may be replaced by one of its own parts that has the same label. */
  part<T>(label: string, make: (choices: Choices) => T): T {
    const source = this.#source;
    const inner = new Choices(
      label,
      typeof source === 'function' ? source : (source.parts[this.tape.parts.length] ?? blank(label)),
    );
    this.tape.parts.push(inner.tape);
    return make(inner);
  }

  list<T>(least: number, most: number, make: (choices: Choices, index: number) => T): T[] {
    return this.part('list', (list) => {
      const source = list.#source;
      const drawn = typeof source === 'function' ? least + (source() % (most - least + 1)) : source.parts.length;
      const length = Math.min(most, Math.max(least, drawn));
      return Array.from({ length }, (_, index) => list.part('item', (item) => make(item, index)));
    });
  }

  maybe<T>(percent: number, make: (choices: Choices) => T): T | undefined {
    return this.part('maybe', (choices) => (choices.chance(percent) ? make(choices) : undefined));
  }

  /** Distinct options, in random order. */
  some<T>(least: number, most: number, options: readonly T[]): T[] {
    const rest = [...options];
    const bound = (count: number) => Math.min(count, options.length);
    return this.list(bound(least), bound(most), (item) => rest.splice(item.below(rest.length), 1)[0]);
  }
}

/** Tapes that are one step simpler, the boldest first. */
export function* simplerTapes(tape: Tape): Generator<Tape> {
  const { label, numbers, parts } = tape;
  if (numbers.some(Boolean) || parts.length > 0) yield blank(label);
  if (!['list', 'item', 'maybe'].includes(label)) yield* descendants(tape).filter((inner) => inner.label === label);
  if (label === 'list') for (const index of parts.keys()) yield { ...tape, parts: parts.toSpliced(index, 1) };
  for (const [index, number] of numbers.entries()) if (number > 0) yield { ...tape, numbers: numbers.with(index, 0) };
  for (const [index, part] of parts.entries()) {
    for (const simpler of simplerTapes(part)) yield { ...tape, parts: parts.with(index, simpler) };
  }
}

function descendants(tape: Tape): Tape[] {
  return tape.parts.flatMap((part) => [part, ...descendants(part)]);
}
