import { heap, type Memory } from '../../columnar/memory.js';
import { rowRange, takeByReference } from '../../columnar/take.js';
import { allValid, isValid, setNull } from '../../columnar/validity.js';
import { type BytesVector, type DictionaryVector, dictionaryVector, type Vector } from '../../columnar/vector.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { type ColumnRef, type Expression, newColumn } from '../../plan/expression.js';
import { contains, isRandom, mapChildren, referencesOf, runsUserCode } from '../../plan/expression-tree.js';
import { type RowLoop, type RowStep, writeRowLoop } from './row-loop.js';

/** A call that reads one text column and nothing else. Over a dictionary, it runs once for each entry. */
export class TextCall {
  readonly expression: Expression;
  /** The id of the text column. */
  readonly source: number;
  /** Holds its result for the loop that would have computed it. */
  readonly column: ColumnRef;
  /** For each dictionary, its entries' results and then null's; or how many rows have used it; or that an entry fails. */
  readonly #results = new WeakMap<BytesVector, Vector | number | 'fails'>();
  #loop: RowLoop | undefined;

  constructor(expression: Expression, source: number, column: ColumnRef) {
    this.expression = expression;
    this.source = source;
    this.column = column;
  }

  /** The call's value for each row, or `undefined` if it is to be computed row by row. */
  lookUp(vector: Vector | undefined, memory: Memory): Vector | undefined {
    if (vector?.encoding !== 'dictionary') return undefined;
    const { dictionary } = vector;
    let results = this.#results.get(dictionary) ?? 0;
    if (typeof results === 'number') {
      const rows = results + vector.length;
      results = 2 * rows >= dictionary.length ? this.#evaluateEntries(dictionary) : rows;
      this.#results.set(dictionary, results);
    }
    return typeof results === 'object' ? takeByReference(results, entriesOf(vector, memory), memory) : undefined;
  }

  #evaluateEntries(dictionary: BytesVector): Vector | 'fails' {
    const count = dictionary.length + 1;
    const validity = allValid(count, heap);
    setNull(validity, count - 1);
    const entries = dictionaryVector(validity, rowRange(0, count, heap), dictionary);
    this.#loop ??= writeRowLoop({
      inputs: [[this.source, entries]],
      steps: [this],
      outputs: [this.column],
      state: (_, create) => create(0),
    });
    try {
      return this.#loop([entries], count, new Int32Array(0), heap).columns[0];
    } catch (error) {
      // The entry may be one that no row uses, or that a filter or a CASE keeps from the call.
      if (error instanceof MillraceError) return 'fails';
      throw error;
    }
  }
}

function entriesOf({ codes, validity, dictionary }: DictionaryVector, memory: Memory): Int32Array {
  if (validity === null) return codes;
  const entries = memory.allocate(Int32Array, codes.length);
  for (let row = 0; row < codes.length; row++) entries[row] = isValid(validity, row) ? codes[row] : dictionary.length;
  return entries;
}

/** The largest text calls in the steps, in order. One that is a whole step gives that step's own column. */
export function findTextCalls(steps: readonly RowStep[]): TextCall[] {
  const found: TextCall[] = [];
  const search = (expression: Expression, column?: ColumnRef): Expression => {
    const source = soleTextColumn(expression);
    if (source !== undefined) found.push(new TextCall(expression, source, column ?? resultColumn(expression)));
    else if (expression.kind !== 'lambda') mapChildren(expression, (child) => search(child));
    return expression;
  };
  for (const { expression, column } of steps) search(expression, column);
  return found;
}

/** Ids made in a worker are negative, and so apart from the plan's. */
function resultColumn({ type }: Expression): ColumnRef {
  const column = newColumn('entry', type);
  return { ...column, id: -column.id };
}

function soleTextColumn(expression: Expression): number | undefined {
  if (expression.kind !== 'call') return undefined;
  const [id, another] = referencesOf(expression);
  if (id === undefined || another !== undefined || isRandom(expression) || runsUserCode(expression)) return undefined;
  return contains(expression, (part) => part.kind === 'column' && part.id === id && part.type.kind === 'string')
    ? id
    : undefined;
}
