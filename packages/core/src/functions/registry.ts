import { MillraceError } from '../errors/millrace-error.js';
import { didYouMean } from '../errors/nearest.js';
import { basicAggregates } from './aggregate/basic.js';
import type { FunctionDefinition, FunctionFamily } from './definition.js';

/** Every built-in function. The API, SQL and the function reference all read this one list. */
export const FAMILIES: readonly FunctionFamily[] = [basicAggregates];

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
  throw new MillraceError('UNRESOLVED_ROUTINE', `There is no function \`${name}\`.${didYouMean(name, byName.keys())}`);
}
