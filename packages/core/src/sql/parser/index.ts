import { invalidArgument } from '../../errors/arguments.js';
import { MillraceError, unsupported } from '../../errors/millrace-error.js';
import { errorAt } from '../../errors/origin.js';
import type { Syntax } from '../../plan/syntax.js';
import { readExpression } from './conditions.js';
import { readItem } from './names.js';
import { readValue } from './operators.js';
import { Parser, type Surroundings } from './parser.js';
import { readQuery } from './queries.js';
import type { Query } from './query-syntax.js';
import { resolveWindows } from './windows.js';

class Grammar extends Parser {
  expression(): Syntax {
    return readExpression(this);
  }

  value(): Syntax {
    return readValue(this);
  }

  query(): Query {
    return readQuery(this);
  }
}

const ALONE: Surroundings = {
  parameter() {
    throw new MillraceError(
      'UNBOUND_SQL_PARAMETER',
      'Only session.sql takes parameters. Here, build a Column with lit().',
    );
  },
  subquery() {
    throw unsupported('a subquery in this place', 'Use session.sql, or a join.');
  },
};

export function parseExpression(text: string, surroundings = ALONE): Syntax {
  return parseWhole(text, surroundings, readExpression);
}

/** An expression that may have an alias. */
export function parseSelectItem(text: string, surroundings = ALONE): Syntax {
  return parseWhole(text, surroundings, readItem);
}

export function parseQuery(text: string, surroundings: Surroundings): Query {
  return parseWhole(text, surroundings, (parser) => {
    const query = readQuery(parser);
    const { position } = parser;
    while (parser.sees(';')) parser.next();
    if (parser.position > position && parser.peek().kind !== 'end') throw parser.expected('only one statement');
    return query;
  });
}

function parseWhole<T>(text: string, surroundings: Surroundings, read: (parser: Parser) => T): T {
  if (typeof text !== 'string') throw invalidArgument('SQL', 'a string', text);
  const parser = new Grammar(text, surroundings);
  if (parser.peek().kind === 'end') throw errorAt('PARSE_EMPTY_STATEMENT', 'The SQL is empty.', parser.origin);
  const result = read(parser);
  if (parser.peek().kind !== 'end') throw parser.expected('the end');
  resolveWindows(parser.windowReferences, new Map());
  return result;
}
