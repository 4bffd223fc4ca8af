import { MillraceError } from '../errors/millrace-error.js';
import type { Relation } from '../plan/analyzer/relation.js';
import { resolveName, type Scope } from '../plan/analyzer/scope.js';
import { followFields } from '../plan/analyzer/star.js';
import type { Expression } from '../plan/expression.js';
import { outputOf } from '../plan/plan-tree.js';
import type { NameSyntax, Syntax } from '../plan/syntax.js';
import { columnSyntax } from './column.js';
import type { Frame } from './frame.js';

/** The relation as a side of a join, where `frame.col` can find it even if the other side has the same columns. */
export function asJoinSide(relation: Relation, frame: Frame): Relation {
  return { ...relation, tables: [...relation.tables, { name: frame, columns: relation.columns }] };
}

/** The column of one particular frame, wherever it has gone since. */
export function frameColumn(frame: Frame, name: string): Syntax {
  const syntax = columnSyntax(name);
  if (syntax.kind !== 'name') {
    throw new MillraceError(
      'INVALID_USAGE_OF_STAR_OR_REGEX',
      "df.col takes one column. For all of them, give the frame an alias and use 'alias.*'.",
    );
  }
  const { fields } = resolveName(syntax, { relation: frame.relation });
  return { kind: 'custom', name: fields.at(-1) ?? name, bind: (scope) => bindFrameColumn(frame, syntax, scope) };
}

function bindFrameColumn(frame: Frame, syntax: NameSyntax, { relation }: Scope): Expression {
  const { expression, fields } = resolveName(syntax, { relation: frame.relation });
  const id = expression.kind === 'column' ? expression.id : undefined;
  const own = frame.relation.columns.find(({ column }) => column.id === id);
  for (let step: Relation | undefined = relation; step; step = step.earlier) {
    const sides = step.tables.filter((table) => table.name === frame);
    const matches = sides.flatMap(({ columns }) => columns.filter(({ name }) => name === own?.name));
    if (matches.length === 1) return followFields({ expression: matches[0].column, fields });
  }
  // A join that is part of the frame itself leaves no doubt: only a later one can.
  if (relation.contested !== frame.relation.contested && relation.contested?.has(id as number)) {
    throw new MillraceError(
      'AMBIGUOUS_COLUMN_REFERENCE',
      `\`${syntax.whole}\` comes from a frame that is on both sides of a join. Give each side an alias, as in df.alias('a'), and use col('a.${syntax.whole}').`,
    );
  }
  if (outputOf(relation.plan).some((column) => column.id === id)) return followFields({ expression, fields });
  throw new MillraceError(
    'CANNOT_RESOLVE_DATAFRAME_COLUMN',
    `\`${syntax.whole}\` was taken from a frame that this one is not made from. Use col('${syntax.whole}') to find it by name.`,
  );
}
