import { checkNesting } from '../../errors/limits.js';
import { errorAt, type Origin, withOrigin } from '../../errors/origin.js';
import type { Syntax } from '../../plan/syntax.js';
import type { CommonTable, Query, SubquerySyntax, WindowReference } from './query-syntax.js';
import { Tokens } from './tokens.js';

/** What gives a meaning to the parts of a text that reach outside it. */
export interface Surroundings {
  /** The value of `:name`, or of the `?` with this number, from 0. */
  parameter(key: string | number): Syntax;
  subquery(subquery: SubquerySyntax): Syntax;
}

/** Forms that repeat an operand double its size each time they nest. This many tokens may be added so. */
const MAX_REPEATED_TOKENS = 500_000;

/** The state of one parse. The rules of the grammar are functions over it, which recurse through its abstract methods. */
export abstract class Parser extends Tokens {
  readonly surroundings: Surroundings;
  /** The tables of the WITH clauses around this point, by name in lower case, innermost last. */
  readonly commonTables: Map<string, CommonTable>[] = [];
  /** Uses of named windows, which wait for the WINDOW clause of their query. */
  windowReferences: WindowReference[] = [];
  readonly parametersRead = { named: 0, positional: 0 };
  /** The most operators that lie one inside another in the values read since this was last set to 0. */
  operatorDepth = 0;
  #depth = 0;
  #repeatedTokens = 0;

  constructor(text: string, surroundings: Surroundings) {
    super(text);
    this.surroundings = surroundings;
  }

  abstract expression(): Syntax;
  /** An expression without AND, OR, NOT or a predicate such as IN at its top. */
  abstract value(): Syntax;
  abstract query(): Query;

  /** Every rule that can recurse without end does so through here. */
  nested<T>(read: () => T): T {
    withOrigin(this.origin, () => checkNesting(++this.#depth, 'The SQL'));
    const result = read();
    this.#depth--;
    return result;
  }

  override inBrackets<T>(read: () => T): T {
    return this.nested(() => super.inBrackets(read));
  }

  /** The tokens read so far, with those that were repeated counted each time. */
  get size(): number {
    return this.position + this.#repeatedTokens;
  }

  noteRepeated(tokens: number, origin: Origin): void {
    this.#repeatedTokens += tokens;
    if (this.#repeatedTokens <= MAX_REPEATED_TOKENS) return;
    const message =
      'The SQL repeats too much of itself in nested BETWEEN, CASE or LIKE ANY. Name the inner value first.';
    throw errorAt('NESTING_TOO_DEEP', message, origin);
  }
}
