import { BOOLEAN } from '../../columnar/data-type.js';
import { errorAt, type Origin } from '../../errors/origin.js';
import { bind } from '../../plan/analyzer/bind.js';
import { spell } from '../../plan/analyzer/naming.js';
import { literal } from '../../plan/expression.js';
import type { Syntax } from '../../plan/syntax.js';
import { readLiteral } from './literals.js';
import { readName, readNameList } from './names.js';
import { callAt, chainAt, rowValues } from './nodes.js';
import { readValue } from './operators.js';
import type { Parser } from './parser.js';
import { readSubquery, seesBracketedQuery } from './subqueries.js';
import { keys } from './tokens.js';

const NEGATABLE = keys('BETWEEN IN LIKE ILIKE RLIKE REGEXP');

/** The left side of a predicate, and its size in tokens. */
interface Subject {
  readonly value: Syntax;
  readonly size: number;
  readonly origin: Origin;
  readonly negated: boolean;
}

export function readExpression(parser: Parser): Syntax {
  return readLambda(parser) ?? readChain(parser, 'or', () => readChain(parser, 'and', () => readNot(parser)));
}

function readLambda(parser: Parser): Syntax | undefined {
  const { origin } = parser;
  const isBracketed = parser.sees('(');
  if (parser.peek(isBracketed ? parser.pastBrackets(0) : 1).key !== '->') return undefined;
  const parameters = isBracketed ? readNameList(parser) : [readName(parser, "a parameter's name")];
  parser.expect('->');
  return { kind: 'lambda', parameters, body: parser.nested(() => parser.expression()), origin };
}

function readChain(parser: Parser, name: 'and' | 'or', read: () => Syntax): Syntax {
  const operands = [read()];
  const { origin } = parser;
  const word = name.toUpperCase();
  while (parser.accept(word)) operands.push(read());
  return chainAt(origin, name, operands);
}

function readNot(parser: Parser): Syntax {
  const { origin } = parser;
  if (parser.acceptOneOf('NOT', '!')) return callAt(origin, 'not', [parser.nested(() => readNot(parser))]);
  const start = parser.size;
  const value = readValue(parser);
  const size = parser.size - start;
  const negated = NEGATABLE.has(parser.peek(1).key) && parser.acceptOneOf('NOT', '!') !== undefined;
  return readPredicate(parser, { value, size, negated, origin: parser.origin }) ?? value;
}

function readPredicate(parser: Parser, subject: Subject): Syntax | undefined {
  const { value, origin } = subject;
  if (parser.accept('IS')) return readIs(parser, { ...subject, negated: parser.acceptOneOf('NOT', '!') !== undefined });
  if (parser.accept('IN')) return negateIf(subject, readIn(parser, subject));
  if (parser.accept('LIKE')) return readLike(parser, subject, 'like');
  if (parser.accept('ILIKE')) return readLike(parser, subject, 'ilike');
  if (parser.acceptOneOf('RLIKE', 'REGEXP')) {
    return negateIf(subject, callAt(origin, 'rlike', [value, readValue(parser)]));
  }
  if (parser.sees('SIMILAR', 'TO')) throw parser.unsupported('SIMILAR TO', 'Use RLIKE.');
  return parser.accept('BETWEEN') ? negateIf(subject, readBetween(parser, subject)) : undefined;
}

/** Two comparisons, which the optimizer can take apart, under Spark's name for the whole. */
function readBetween(parser: Parser, { value, size, origin }: Subject): Syntax {
  const low = readValue(parser);
  parser.expect('AND');
  const high = readValue(parser);
  parser.noteRepeated(size, origin);
  const both = callAt(origin, 'and', [callAt(origin, '>=', [value, low]), callAt(origin, '<=', [value, high])]);
  return {
    kind: 'custom',
    origin,
    get name() {
      return spell(callAt(origin, 'between', [value, low, high]));
    },
    bind: (scope) => bind(both, scope),
  };
}

function negateIf({ negated, origin }: Subject, condition: Syntax): Syntax {
  return negated ? callAt(origin, 'not', [condition]) : condition;
}

function readIs(parser: Parser, subject: Subject): Syntax {
  const { value, origin, negated } = subject;
  const word = parser.expectOneOf('NULL', 'TRUE', 'FALSE', 'UNKNOWN', 'DISTINCT');
  if (word === 'NULL' || word === 'UNKNOWN') return callAt(origin, negated ? 'isnotnull' : 'isnull', [value]);
  if (word !== 'DISTINCT') return negateIf(subject, callAt(origin, '<=>', [value, literal(BOOLEAN, word === 'TRUE')]));
  parser.expect('FROM');
  return negateIf({ ...subject, negated: !negated }, callAt(origin, '<=>', [value, readValue(parser)]));
}

function readIn(parser: Parser, { value, origin }: Subject): Syntax {
  if (seesBracketedQuery(parser)) return readSubquery(parser, 'in', rowValues(value));
  if (parser.sees('(', ')')) throw errorAt('INVALID_SQL_SYNTAX', 'IN needs at least one value.', parser.origin);
  return callAt(origin, 'in', [value, ...parser.inBrackets(() => parser.list(() => parser.expression()))]);
}

function readLike(parser: Parser, subject: Subject, name: string): Syntax {
  const { value, origin } = subject;
  const quantifier = parser.peek(1).key === '(' ? parser.acceptOneOf('ANY', 'SOME', 'ALL') : undefined;
  if (quantifier === undefined) {
    return negateIf(subject, callAt(origin, name, [value, readValue(parser), ...readEscape(parser)]));
  }
  // NOT goes with each pattern: NOT LIKE ALL means that none matches.
  const patterns = parser.inBrackets(() => parser.list(() => parser.expression()));
  parser.noteRepeated(subject.size * (patterns.length - 1), origin);
  const tests = patterns.map((pattern) => negateIf(subject, callAt(origin, name, [value, pattern])));
  return chainAt(origin, quantifier === 'ALL' ? 'and' : 'or', tests);
}

function readEscape(parser: Parser): Syntax[] {
  if (parser.seesName(1) || !parser.accept('ESCAPE')) return [];
  const { origin } = parser;
  const character = readLiteral(parser);
  if (character?.kind === 'literal' && typeof character.value === 'string' && character.value.length === 1) {
    return [character];
  }
  throw errorAt('INVALID_ESC', 'ESCAPE takes a string of one character.', origin);
}
