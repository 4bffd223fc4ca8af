import { buildVector } from '../../dist/columnar/build-vector.js';
import { heap } from '../../dist/columnar/memory.js';
import { readValues } from '../../dist/columnar/read-values.js';
import { writeRowLoop } from '../../dist/execution/rows/row-loop.js';
import { bind } from '../../dist/plan/analyzer/bind.js';
import { relationOf } from '../../dist/plan/analyzer/relation.js';
import { newColumn } from '../../dist/plan/expression.js';
import { parseExpression } from '../../dist/sql/parser/index.js';

export function bindSql(sql, columns = []) {
  return bind(parseExpression(sql), { relation: relationOf(undefined, columns) });
}

/** Runs an expression in the engine's own row loop. `inputs` pairs each column with its values. */
export function evaluateRows(expression, inputs, count = inputs[0][1].length) {
  const vectors = inputs.map(([column, values]) => buildVector(column.type, values, heap));
  const result = newColumn('result', expression.type);
  const loop = writeRowLoop({
    inputs: inputs.map(([column], at) => [column.id, vectors[at]]),
    steps: [{ column: result, expression }],
    outputs: [result],
    state: (_, create) => create(0),
  });
  return readValues(loop(vectors, count, new Int32Array(0), heap).columns[0]);
}

/** The value of some SQL for each of the texts, which it knows as `text`. */
export function evaluateOnTexts(sql, texts) {
  const column = newColumn('text', { kind: 'string' });
  return evaluateRows(bindSql(sql, [column]), [[column, texts]]);
}

/** A seeded source of choices. */
export function chooser(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return { below, pick: (items) => items[below(items.length)] };
}
