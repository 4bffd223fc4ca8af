import { MillraceError } from '../errors/millrace-error.js';
import { didYouMean } from '../errors/nearest.js';
import { basicAggregates } from './aggregate/basic.js';
import { choosingAggregates } from './aggregate/choice.js';
import { collectingAggregates } from './aggregate/collections.js';
import { foldingAggregates } from './aggregate/folds.js';
import { quantileAggregates } from './aggregate/quantiles.js';
import { statisticalAggregates } from './aggregate/statistics.js';
import { casts } from './cast/casts.js';
import { checks } from './checks.js';
import { collections } from './collections/family.js';
import { maps } from './collections/maps.js';
import { conditionals } from './conditional.js';
import { datetime } from './datetime/family.js';
import type { FunctionDefinition, FunctionFamily } from './definition.js';
import { encodings } from './encodings/family.js';
import { generators } from './generators.js';
import { groupingFunctions } from './grouping.js';
import { hashes } from './hashing/family.js';
import { literals } from './literals/family.js';
import { maths } from './math/family.js';
import { random } from './math/random.js';
import { vectors } from './math/vectors.js';
import { arithmetic } from './operators/arithmetic.js';
import { bitwise } from './operators/bitwise.js';
import { comparisons } from './operators/comparison.js';
import { logic } from './operators/logic.js';
import { patterns } from './patterns/family.js';
import { rowPosition } from './row-position.js';
import { text } from './text/family.js';
import { unsupportedFunction } from './unsupported.js';
import { windowFunctions } from './window/family.js';

/** Every built-in function. The API, SQL and the function reference all read this one list. */
export const FAMILIES: readonly FunctionFamily[] = [
  arithmetic,
  comparisons,
  logic,
  bitwise,
  conditionals,
  casts,
  maths,
  vectors,
  random,
  rowPosition,
  text,
  patterns,
  datetime,
  collections,
  maps,
  literals,
  encodings,
  hashes,
  checks,
  basicAggregates,
  statisticalAggregates,
  quantileAggregates,
  choosingAggregates,
  collectingAggregates,
  foldingAggregates,
  groupingFunctions,
  generators,
  windowFunctions,
];

const byName = new Map<string, FunctionDefinition>();
for (const definition of FAMILIES.flatMap((family) => family.functions)) {
  for (const name of [definition.name, ...(definition.aliases ?? [])]) byName.set(name, definition);
}

export function findFunction(name: string): FunctionDefinition | undefined {
  return byName.get(name) ?? byName.get(name.toLowerCase());
}

export function lookUpFunction(name: string): FunctionDefinition {
  const definition = findFunction(name);
  if (definition !== undefined) return definition;
  throw (
    unsupportedFunction(name) ??
    new MillraceError('UNRESOLVED_ROUTINE', `There is no function \`${name}\`.${didYouMean(name, byName.keys())}`)
  );
}
