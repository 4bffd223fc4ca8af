import { errorAt, type Origin } from '../../errors/origin.js';
import { readPlainCall } from './calls.js';
import { readName, readNameList, seesBareAlias } from './names.js';
import type { Parser } from './parser.js';
import { readPivot, readUnpivot } from './pivots.js';
import type { From, Join, LateralView, Query } from './query-syntax.js';
import { readSource } from './sources.js';

type Step = From['steps'][number];

const JOIN_TYPES: readonly (readonly [words: string, type: Join['type']])[] = [
  ['JOIN', 'inner'],
  ['INNER', 'inner'],
  ['CROSS', 'inner'],
  ['LEFT SEMI', 'semi'],
  ['LEFT ANTI', 'anti'],
  ['SEMI', 'semi'],
  ['ANTI', 'anti'],
  ['LEFT OUTER', 'left'],
  ['LEFT', 'left'],
  ['RIGHT OUTER', 'right'],
  ['RIGHT', 'right'],
  ['FULL OUTER', 'full'],
  ['FULL', 'full'],
];

/** What follows FROM. As in Spark, a comma binds no more loosely than JOIN. */
export function readFrom(parser: Parser): From {
  if (parser.peek(1).key !== 'VIEW') parser.accept('LATERAL');
  return { kind: 'from', first: readTable(parser), steps: readSteps(parser) };
}

export function readSteps(parser: Parser): Step[] {
  const steps: Step[] = [];
  for (let step = readStep(parser); step !== undefined; step = readStep(parser)) steps.push(step);
  return steps;
}

function readTable(parser: Parser): Query {
  return readSource(parser, () => readFrom(parser));
}

function readStep(parser: Parser): Step | undefined {
  const { origin } = parser;
  if (parser.sees('PIVOT')) return readPivot(parser);
  if (parser.sees('UNPIVOT')) return readUnpivot(parser);
  if (parser.accept('LATERAL', 'VIEW')) return readLateralView(parser, origin);
  if (parser.accept(',')) return { ...readRight(parser, 'inner', origin), on: undefined, using: undefined };
  const isNatural = parser.accept('NATURAL');
  const [words, type] = JOIN_TYPES.find(([words]) => parser.accept(...words.split(' '))) ?? [];
  if (type === undefined && !isNatural) return undefined;
  if (words !== 'JOIN') parser.expect('JOIN');
  const join = readRight(parser, type ?? 'inner', origin);
  if (isNatural && (words === 'CROSS' || join.lateral)) {
    throw errorAt('INCOMPATIBLE_JOIN_TYPES', 'A NATURAL join cannot also be CROSS or LATERAL.', origin);
  }
  if (isNatural) return { ...join, on: undefined, using: 'natural' };
  if (parser.accept('USING')) return { ...join, on: undefined, using: readNameList(parser) };
  return { ...join, on: parser.accept('ON') ? parser.expression() : undefined, using: undefined };
}

function readRight(parser: Parser, type: Join['type'], origin: Origin): Omit<Join, 'on' | 'using'> {
  const lateral = parser.accept('LATERAL');
  if (lateral && type !== 'inner' && type !== 'left') {
    throw errorAt('INVALID_LATERAL_JOIN_TYPE', 'A LATERAL join must be INNER, CROSS or LEFT.', origin);
  }
  return { kind: 'join', origin, type, lateral, right: readTable(parser) };
}

function readLateralView(parser: Parser, origin: Origin): LateralView {
  const outer = parser.seesName(1) && parser.accept('OUTER');
  const generator = readPlainCall(parser);
  const table = !parser.sees('AS') && seesBareAlias(parser) ? readName(parser) : undefined;
  const hasColumns = parser.accept('AS') || seesBareAlias(parser);
  const columns = hasColumns ? parser.list(() => readName(parser, "a column's name")) : [];
  return { kind: 'lateralView', origin, generator, outer, table, columns };
}
