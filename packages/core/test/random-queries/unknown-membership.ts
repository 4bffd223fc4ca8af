// In Spark, `x IN (subquery)` is never null: where nulls leave it open, both it and its negation are false. So DuckDB's
// side needs a default, which turns over with each NOT above it, as far up as there are only ANDs, ORs and NOTs.
import { dialects, sql, type Text, written } from './sql-text.js';

const OPEN_DEFAULT = /\/\* open \*\/ (true|false)/g;

const rewrite = (text: Text, change: (value: string) => string) =>
  dialects(
    text,
    written(text, 'duck').replace(OPEN_DEFAULT, (_, value) => change(value)),
  );

/** For an operand of anything but AND, OR and NOT. */
export const settled = (text: Text): Text => rewrite(text, (value) => value);

export const neverNull = (test: Text): Text => dialects(test, sql`coalesce(${settled(test)}, /* open */ false)`);

export const negated = (text: Text): Text => sql`(not ${rewrite(text, (value) => `/* open */ ${value !== 'true'}`)})`;
