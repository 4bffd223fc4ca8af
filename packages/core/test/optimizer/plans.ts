import { frameOf } from '../../dist/api/data-frame.js';
import { optimize } from '../../dist/optimizer/optimize.js';
import { applyUntilStable } from '../../dist/optimizer/rule.js';
import { formatPlan } from '../../dist/plan/format-plan.js';
import { testSession } from '../support/sessions.js';

export const session = testSession({ workers: 1 });

export const left = session.createDataFrame([], { k: 'int', a: 'int', text: 'string', x: 'double' });
export const right = session.createDataFrame([], { j: 'int', b: 'int' });

function planOf(df) {
  return frameOf(df).plan;
}

/** The printed plan, without the projections that the analyzer adds. */
function linesOf(plan) {
  return formatPlan(plan)
    .split('\n')
    .map((line) => line.trim().replace(/^Scan values:/, 'Scan'))
    .filter((line) => !line.startsWith('Project'));
}

/** The printed plan after just these rules. */
export function rewritten(df, ...rules) {
  return linesOf(applyUntilStable(planOf(df), rules));
}

export function optimized(df) {
  return linesOf(optimize(planOf(df), true));
}

/** The first word of each line. */
export function shapeOf(lines) {
  return lines.map((line) => line.split(' ')[0]).join(' ');
}
