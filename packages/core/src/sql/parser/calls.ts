import { errorAt } from '../../errors/origin.js';
import type { CallSyntax, Syntax } from '../../plan/syntax.js';
import { KEYWORD_CALLS } from './keyword-calls.js';
import { readName } from './names.js';
import { callAt } from './nodes.js';
import type { Parser } from './parser.js';
import { stackCall } from './stack.js';
import { readWindow } from './windows.js';
import { readWithinGroup } from './within-group.js';

/** A function's name, its arguments, and the clauses that may follow them. */
export function readCall(parser: Parser): Syntax {
  const { origin } = parser;
  const name = parser.peek().value.toLowerCase();
  const readArguments = KEYWORD_CALLS.get(name);
  if (readArguments === undefined) return readClauses(parser, readPlainCall(parser));
  parser.next();
  return parser.inBrackets(() => readArguments(parser, name, origin));
}

export function readPlainCall(parser: Parser): CallSyntax {
  const { origin } = parser;
  const name = readName(parser, 'a function').toLowerCase();
  return parser.inBrackets(() => {
    const distinct = readQuantifier(parser);
    const args = parser.sees(')') ? [] : parser.list(() => readArgument(parser));
    if (parser.sees('ORDER', 'BY')) {
      throw parser.unsupported('ORDER BY among the arguments of a function', 'Use WITHIN GROUP or sort_array.');
    }
    if (name === 'count' && args.length === 1 && args[0].kind === 'star' && args[0].qualifier.length > 0) {
      const message = 'Write count(*) to count rows, or name the columns that must not be null.';
      throw errorAt('INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT', message, origin);
    }
    if (name === 'stack') return stackCall(args, origin);
    return { ...callAt(origin, name, args), ...(distinct && { distinct }), ...readNullTreatment(parser) };
  });
}

/** Whether DISTINCT comes next. It and ALL are names where no operand follows. */
export function readQuantifier(parser: Parser): boolean {
  const isName = [',', ')', '.', 'FROM', 'AS'].includes(parser.peek(1).key);
  return !isName && parser.acceptOneOf('DISTINCT', 'ALL') === 'DISTINCT';
}

function readArgument(parser: Parser): Syntax {
  if (parser.peek(1).key === '=>') throw parser.unsupported('named arguments', 'Give them by position.');
  return parser.expression();
}

function readNullTreatment(parser: Parser): Pick<CallSyntax, 'ignoreNulls'> {
  if (parser.accept('IGNORE', 'NULLS')) return { ignoreNulls: true };
  return parser.accept('RESPECT', 'NULLS') ? { ignoreNulls: false } : {};
}

function readClauses(parser: Parser, bare: CallSyntax): CallSyntax {
  let call = parser.accept('WITHIN', 'GROUP') ? readWithinGroup(parser, bare) : bare;
  if (parser.sees('FILTER', '(')) {
    parser.next();
    const filter = parser.inBrackets(() => {
      parser.expect('WHERE');
      return parser.expression();
    });
    call = { ...call, filter };
  }
  call = { ...call, ...readNullTreatment(parser) };
  const isWindowed =
    parser.sees('OVER', '(') || (parser.sees('OVER') && parser.seesName(1) && !parser.sees('OVER', 'FROM'));
  return isWindowed && parser.accept('OVER') ? { ...call, over: readWindow(parser) } : call;
}
