import type { NameSyntax } from '../../plan/syntax.js';
import { readColumnName, readItem, readName, readNameList, readOptionalAlias, readTableAlias } from './names.js';
import type { Parser } from './parser.js';
import type { Pivot, Unpivot } from './query-syntax.js';

export function readPivot(parser: Parser): Pivot {
  const { origin } = parser;
  parser.expect('PIVOT');
  const body = parser.inBrackets(() => {
    const aggregates = parser.list(() => readItem(parser));
    parser.expect('FOR');
    const columns = readColumns(parser);
    const values = readInList(parser, () => ({ value: parser.expression(), name: readOptionalAlias(parser) }));
    return { aggregates, columns, values };
  });
  return { kind: 'pivot', origin, ...body, alias: readTableAlias(parser) };
}

export function readUnpivot(parser: Parser): Unpivot {
  const { origin } = parser;
  parser.expect('UNPIVOT');
  const includeNulls = parser.accept('INCLUDE', 'NULLS');
  if (!includeNulls) parser.accept('EXCLUDE', 'NULLS');
  const body = parser.inBrackets(() => {
    const valueNames = parser.sees('(') ? readNameList(parser) : [readName(parser)];
    parser.expect('FOR');
    const labelName = readName(parser);
    const groups = readInList(parser, () => ({ columns: readColumns(parser), label: readLabel(parser) }));
    return { valueNames, labelName, groups };
  });
  return { kind: 'unpivot', origin, includeNulls, ...body, alias: readTableAlias(parser) };
}

function readColumns(parser: Parser): NameSyntax[] {
  return parser.sees('(')
    ? parser.inBrackets(() => parser.list(() => readColumnName(parser)))
    : [readColumnName(parser)];
}

function readInList<T>(parser: Parser, read: () => T): T[] {
  parser.expect('IN');
  return parser.inBrackets(() => parser.list(read));
}

function readLabel(parser: Parser): string | undefined {
  if (parser.peek(1).kind === 'string') parser.accept('AS');
  return parser.peek().kind === 'string' ? parser.next().value : readOptionalAlias(parser);
}
