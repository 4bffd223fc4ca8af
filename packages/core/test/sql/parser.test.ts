import { describe, expect, test } from 'vitest';
import { formatType } from '../../dist/columnar/type-name.js';
import { parseExpression, parseSelectItem } from '../../dist/sql/parser/index.js';

function print(syntax) {
  switch (syntax.kind) {
    case 'name':
      return syntax.parts.join('/');
    case 'literal':
      return `${syntax.value}:${syntax.type.kind}`;
    case 'call':
      return `(${[syntax.name, ...syntax.args.map(print)].join(' ')})`;
    case 'cast':
      return `(${syntax.name} ${print(syntax.operand)} ${formatType(syntax.type)})`;
    case 'lambda':
      return `(${syntax.parameters} -> ${print(syntax.body)})`;
    case 'alias':
      return `${print(syntax.operand)} as ${syntax.names}`;
    default:
      return `${syntax.qualifier}*${syntax.except.map(print)}`;
  }
}

function errorOf(text) {
  try {
    parseExpression(text);
  } catch (error) {
    return error;
  }
}

describe('the parser', () => {
  test.each([
    ['a + b * c - d', '(- (+ a (* b c)) d)'],
    ['a | b ^ c & d << e + f', '(| a (^ b (& c (shiftleft d (+ e f)))))'],
    ['NOT a = b AND c OR d AND e AND f', '(or (and (not (= a b)) c) (and d e f))'],
    ['a = b IS NOT NULL', '(isnotnull (= a b))'],
    ['a NOT LIKE ALL (b, c)', '(and (not (like a b)) (not (like a c)))'],
    ['a IS DISTINCT FROM b', '(not (<=> a b))'],
    ['-2147483648', '-2147483648:int'],
    ['2147483648', '2147483648:long'],
    ['9223372036854775807', '9223372036854775807:long'],
    ['a -1 - -.5e1', '(- (- a 1:int) -5:double)'],
    [String.raw`'it\'s' ' a''b' "\u0041\101" r'\d'`, String.raw`it's a'bAA\d:string`],
    ['t.`a``b`.c[0].d', '(get_field (get_item t/a`b/c 0:int) d:string)'],
    ['a::array<array<int>>', '(cast a array<array<int>>)'],
    ['try_cast(a AS struct<b: string, `c d` long>)', '(try_cast a struct<b:string,`c d`:long>)'],
    ['CASE a WHEN b THEN c ELSE d END', '(case (= a b) c d)'],
    ['zip_with(a, b, (x, y) -> x + y)', '(zip_with a b (x,y -> (+ x y)))'],
    ['trim(LEADING a FROM b) || position(a IN b)', '(concat (ltrim a b) (locate a b))'],
    ['date_add(day, 1) > date_add(day, 1, t)', '(> (date_add day 1:int) (timestampadd DAY:string 1:int t))'],
    ['INTERVAL 1 YEAR -2 MONTHS 1 WEEK', '(interval 10:int 7:int null:long)'],
    ["INTERVAL '-1 00:01:02.5' DAY TO SECOND", '(interval 0:int -1:int -62500000:long)'],
    ['a /* x /* y */ z */ + -- more\n b', '(+ a b)'],
    ['interval + date + order + 1st', '(+ (+ (+ interval date) order) 1st)'],
    ['from = 1', '(= from 1:int)'],
    ['a + 1 offset', '(+ a 1:int) as offset'],
    ['posexplode(a) AS (n, x)', '(posexplode a) as n,x'],
    ['t.* EXCEPT (a, b)', 't*a,b'],
  ])('reads %s', (text, tree) => {
    expect(print(parseSelectItem(text))).toBe(tree);
  });

  test.each([
    ['', 'PARSE_EMPTY_STATEMENT'],
    ["'open", 'PARSE_SYNTAX_ERROR'],
    ['a AND AND b', 'PARSE_SYNTAX_ERROR'],
    ['a /* open', 'UNCLOSED_BRACKETED_COMMENT'],
    ['128Y', 'INVALID_NUMERIC_LITERAL_RANGE'],
    ['a = :b', 'UNBOUND_SQL_PARAMETER'],
    ['sum(a) OVER w', 'MISSING_WINDOW_SPECIFICATION'],
  ])('refuses %j', (text, code) => {
    expect(errorOf(text).code).toBe(code);
  });

  test('puts a caret under a syntax error', () => {
    expect(errorOf('a +\n  b c').message).toContain('At line 2, column 5:\n  |   b c\n  |     ^');
  });

  test.each([
    ['(', ')'],
    ['f(', ')'],
    ['NOT ', ''],
    ['- ', ''],
    ['a[', ']'],
    ['', '::int'],
    ['x -> ', ''],
    ['CASE WHEN a THEN ', ' END'],
  ])('takes 200 levels of %s…%s, and no more', (open, close) => {
    const nested = (depth) => `${open.repeat(depth)}a${close.repeat(depth)}`;
    expect(errorOf(nested(200))).toBeUndefined();
    expect(errorOf(nested(201)).code).toBe('NESTING_TOO_DEEP');
    expect(errorOf(nested(20_000)).code).toBe('NESTING_TOO_DEEP');
  });

  test('refuses a short text that stands for a huge expression', () => {
    expect(errorOf(`${'CASE '.repeat(60)}a${' WHEN 1 THEN 2 WHEN 2 THEN 1 END'.repeat(60)}`).code).toBe(
      'NESTING_TOO_DEEP',
    );
  });

  test('keeps long chains and lists flat', () => {
    const terms = Array.from({ length: 10_000 }, (_, at) => `a = ${at}`);
    expect(parseExpression(terms.join(' OR ')).args).toHaveLength(10_000);
    expect(parseExpression(`b IN (${terms})`).args).toHaveLength(10_001);
  });
});
