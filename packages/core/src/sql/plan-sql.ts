import { MillraceError } from '../errors/millrace-error.js';
import { didYouMean } from '../errors/nearest.js';
import type { Relation } from '../plan/analyzer/relation.js';
import type { Syntax } from '../plan/syntax.js';
import { parseQuery } from './parser/index.js';
import type { Surroundings } from './parser/parser.js';
import type { PlanQuery } from './planner/from.js';
import { queryPlanner, type Views } from './planner/query-planner.js';
import { subquerySyntax } from './planner/subquery.js';

/** The values of `:name` by name, or those of `?` by position. */
export type Parameters = ReadonlyMap<string | number, Syntax>;

/** Parses at once. The function plans the query, over the views as they are when it is called. */
export function prepareSql(text: string, views: Views, parameters: Parameters): () => Relation {
  const plan = queryPlanner(views);
  const query = parseQuery(text, surroundings(plan, parameters));
  return () => plan(query, undefined);
}

/** Lets an expression that is parsed alone hold subqueries over the views. */
export function surroundingsOf(views: Views): Surroundings {
  return surroundings(queryPlanner(views), new Map());
}

function surroundings(plan: PlanQuery, parameters: Parameters): Surroundings {
  return {
    subquery: (written) => subquerySyntax(written, plan),
    parameter(key) {
      const value = parameters.get(key);
      if (value !== undefined) return value;
      const names = [...parameters.keys()].filter((name) => typeof name === 'string');
      const message =
        typeof key === 'number'
          ? `Parameter ${key + 1} has no value. Pass the values as an array: session.sql(text, [a, b]).`
          : `The parameter :${key} has no value. Pass it as session.sql(text, { ${key}: … }).${didYouMean(key, names)}`;
      throw new MillraceError('UNBOUND_SQL_PARAMETER', message);
    },
  };
}
