import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { reading } from '../reading.js';

const { read, failure } = reading('csv');

/** The names, then the rows. */
async function table(content, options) {
  const { schema, rows } = await read(content, options);
  return [Object.keys(schema), ...rows];
}

const PEOPLE = [
  ['id', 'name', 'score'],
  [1, 'Ann Lee', 2.5],
  [2, 'Bo', 3],
];

const FORMS = {
  spaces: 'id name score\n1 "Ann Lee" 2.5\n2 Bo 3\n',
  'aligned spaces': '  id  name       score\n   1  "Ann Lee"    2.5\n   2  Bo           3\n',
  'a comma inside semicolons': 'id;name;score\n1;Ann Lee;2,5\n2;Bo;3,0\n',
  'quoted decimal commas': 'id,name,score\n1,Ann Lee,"2,5"\n2,Bo,3\n',
  'double bars': 'id||name||score\n1||Ann Lee||2.5\n2||Bo||3\n',
  "Hive's control character": 'id\x01name\x01score\n1\x01Ann Lee\x012.5\n2\x01Bo\x013\n',
  'padded bars': 'id | name    | score\n1  | Ann Lee | 2.5\n2  | Bo      | 3\n',
  'padding in the rows alone': 'id,name,score\n1, Ann Lee, 2.5\n2, Bo, 3\n',
  'padding, except before a quote': 'id, name, score\n1,"Ann Lee", 2.5\n2, Bo, 3\n',
  'rows closed, the header not': 'id,name,score\n1,Ann Lee,2.5,\n2,Bo,3,\n',
  'the header closed, the rows not': 'id,name,score,\n1,Ann Lee,2.5\n2,Bo,3\n',
  'several titles': 'Scores\nExported on,2024-01-02\n\nid,name,score\n1,Ann Lee,2.5\n2,Bo,3\n',
  'a title with another separator': 'Scores, final, 2024\nid;name;score\n1;Ann Lee;2,5\n2;Bo;3,0\n',
  comments: '# made by a, b, c\nid,name,score\n1,Ann Lee,2.5\n# more\n2,Bo,3\n',
  'single quotes': "'id','name','score'\n1,'Ann Lee',2.5\n2,'Bo',3\n",
  'mixed line ends': 'id,name,score\r\n1,Ann Lee,2.5\r2,Bo,3\n \n',
  'a mark and a sep= line': '\ufeffsep=|\r\nid|name|score\r\n1|Ann Lee|2.5\r\n2|Bo|3',
  'UTF-16 without a mark': Buffer.from('id,name,score\n1,Ann Lee,2.5\n2,Bo,3', 'utf16le'),
  'UTF-32': iconv.encode('id,name,score\n1,Ann Lee,2.5\n2,Bo,3', 'utf-32'),
};

test.each(Object.entries(FORMS))('%s', async (_, content) => {
  for (const partitionBytes of [undefined, 7]) expect(await table(content, { partitionBytes })).toEqual(PEOPLE);
});

test.each([
  ['titles with spaces', 'title\nToy Story\nThe Big Sleep\nApollo 13\n'],
  ['titles of two words each', 'movie title\nToy Story\nStar Wars\n'],
  ['titles with commas', 'title\nMatrix, The\nHeat\nGood, the Bad, and the Ugly, The\n'],
  ['names that all have a comma', 'name\nLee, Ann\nSmith, Bo\n'],
  ['genres', 'genres\nComedy|Drama\nWar\nAction|Crime|War\n'],
  ['times', 'at\n10:30\n11:45\n'],
  ['addresses', 'url\nhttp://a.example/x\nhttp://b.example/y\n'],
])('a list of %s is one column', async (_, content) => {
  expect(await table(content)).toEqual(
    content
      .trim()
      .split('\n')
      .map((line) => [line]),
  );
});

test('one column of typed values is not split', async () => {
  expect(await table('price\n3,5\n4,25\n')).toEqual([['price'], [3.5], [4.25]]);
  expect(await table('created at\n2024-01-02 10:00:00\n')).toEqual([
    ['created at'],
    [new Date('2024-01-02T10:00:00Z')],
  ]);
});

test('the separator is not one that merely occurs in a column', async () => {
  expect(await table('1,Heat,Action|Crime\n2,Up,Kids|Comedy\n')).toEqual([
    ['_c0', '_c1', '_c2'],
    [1, 'Heat', 'Action|Crime'],
    [2, 'Up', 'Kids|Comedy'],
  ]);
  expect(await table('1;2,5\n2;3,5\n')).toEqual([
    ['_c0', '_c1'],
    [1, 2.5],
    [2, 3.5],
  ]);
  expect(await table('name\tids\nx\t1,2,3\ny\t4,5,6\n')).toEqual([
    ['name', 'ids'],
    ['x', '1,2,3'],
    ['y', '4,5,6'],
  ]);
});

test('a header is told from a first row', async () => {
  expect(await table('a,b\n')).toEqual([['a', 'b']]);
  expect(await table('1,2\n')).toEqual([
    ['_c0', '_c1'],
    [1, 2],
  ]);
  expect(await table('x,NA\ny,2\nz,3\n', { header: false })).toHaveLength(4);
  expect(await table('1,NA\n2,3\n')).toEqual([
    ['_c0', '_c1'],
    [1, null],
    [2, 3],
  ]);
  expect(await table('007,x\n008,y\n')).toEqual([
    ['_c0', '_c1'],
    ['007', 'x'],
    ['008', 'y'],
  ]);
  expect((await read('land,2020,2021\nx,1,2\n')).rows).toEqual([['x', 1, 2]]);
  expect((await read('userId,0.5,1.0\n7,5,6\n')).rows).toEqual([[7, 5, 6]]);
  expect((await read('2,1,n\n7,5,6\n')).warnings).toEqual([expect.stringContaining('no header')]);
  expect((await read(',0,1\n0,5,6\n')).rows).toEqual([[0, 5, 6]]);
  expect(await table('# of items,price\n1,2\n')).toEqual([
    ['# of items', 'price'],
    [1, 2],
  ]);
  expect((await read('1,2\n3,4\n', { header: true })).rows).toEqual([[3, 4]]);
});

test('text alone has a header unless its first row looks like the others', async () => {
  expect(await table('name,city\nAnn,Rome\n')).toEqual([
    ['name', 'city'],
    ['Ann', 'Rome'],
  ]);
  const { rows, warnings } = await read('Ann,Rome\nBo,Oslo\nCy,Rome\n');
  expect(rows).toHaveLength(3);
  expect(warnings).toEqual([expect.stringContaining('no header')]);
});

test.each([
  ['ann@a.example,Ann\nbo@b.example,Bo\n', 'ann@a.example'],
  ['Heat,tt0113277\nUp,tt1049412\n', 'tt0113277'],
  ['cat\tone.png\ndog\ttwo.png\n', 'one.png'],
  ['Toy Story (1995)\nHeat (1995)\n', 'Toy Story (1995)'],
  ['good,I would see it again.\nbad,It was far too long.\n', 'I would see it again.'],
])('%j has no header, by the look of its values', async (content, value) => {
  const { rows, warnings } = await read(content);
  expect(rows).toHaveLength(2);
  expect(warnings).toEqual([expect.stringMatching(/data.csv, line 1: .*no header.*header: true/)]);
  expect(warnings[0]).toContain(`'${value}'`);
  expect((await read(content, { header: false })).warnings).toEqual([]);
});

const CITIES = 'Bo,Oslo\nCy,Lima\nDi,Bern\n';

test('a first row that nothing marks as names is the header, with a warning', async () => {
  const { rows, warnings } = await read(`Ann,Rome\n${CITIES}`);
  expect(rows).toHaveLength(3);
  expect(warnings).toEqual([expect.stringMatching(/line 1: took this row for the header.*'Ann'.*header: false/)]);
});

test.each([
  `who,where\n${CITIES}`,
  `Name,Home\n${CITIES}`,
  `WHO,WHERE\n${CITIES}`,
  `Guest,HomeCity\n${CITIES}`,
  'Contact,Guest\nann@a.example,Ann\nbo@b.example,Bo\ncy@c.example,Cy\n',
  'col1,col2\nval1,val2\nval3,val4\nval5,val6\n',
])('%j has an ordinary header', async (content) => {
  const { rows, warnings } = await read(content);
  expect([rows.length, warnings]).toEqual([3, []]);
});

test('numbers are names if only they are quoted, and are doubted beside a name', async () => {
  expect((await read('"genre","2","1"\nWar,5,6\n')).rows).toEqual([['War', 5, 6]]);
  expect((await read('"Noir","2","1"\n"War","5",\n')).rows).toHaveLength(2);
  expect((await read('"Lee, Ann","1,234"\nBo,12\n')).rows).toHaveLength(2);
  expect((await read('genre,1,2\nWar,5,6\n')).warnings).toEqual([expect.stringContaining('header: true')]);
});

test('a title over rows without a header is skipped with a warning', async () => {
  const { rows, warnings } = await read('My scores\n1,2,3\n4,5,6\n');
  expect(rows).toEqual([
    [1, 2, 3],
    [4, 5, 6],
  ]);
  expect(warnings).toEqual([expect.stringContaining('skipRows')]);
});

test('a header that is narrower than every row is not taken for a title', async () => {
  expect(await failure('a,b\n1,2,3\n4,5,6\n')).toMatch(/line 2: found 3 fields where the header has 2/);
});

test('names are distinct in any letter case, and may be anything', async () => {
  expect((await table('a,A,a_2,a\n1,2,3,4\n'))[0]).toEqual(['a', 'A_3', 'a_2', 'a_4']);
  expect(await table('__proto__,constructor,a.b,a`b,"x""\ny"\n1,2,3,4,5\n')).toEqual([
    ['__proto__', 'constructor', 'a.b', 'a`b', 'x"\ny'],
    [1, 2, 3, 4, 5],
  ]);
});

test('spaces in text stay unless they follow every separator', async () => {
  expect((await read('id,note\n1, a \n2,b\n')).rows).toEqual([
    [1, ' a '],
    [2, 'b'],
  ]);
});

test('a backslash escapes a quote only where nothing else makes sense of the file', async () => {
  expect((await read('id,note\n1,"say \\"a, b\\""\n')).rows).toEqual([[1, 'say "a, b"']]);
  expect((await read('id,note\n1,"C:\\"\n2,"D:\\"\n')).rows).toEqual([
    [1, 'C:\\'],
    [2, 'D:\\'],
  ]);
});

test('a quote at the start of a field is text in the :: files of MovieLens', async () => {
  const content = `${'1::plain::5\n'.repeat(150)}2::"open::6\n3::shut"::7\n`;
  expect((await read(content)).rows.slice(-2)).toEqual([
    [2, '"open', 6],
    [3, 'shut"', 7],
  ]);
});

test('each option overrules detection', async () => {
  expect(await table('a;b<>c\nx;y<>z\n', { sep: '<>' })).toEqual([
    ['a;b', 'c'],
    ['x;y', 'z'],
  ]);
  expect((await read('a,b\n"1,x"\n', { quote: false })).rows).toEqual([['"1', 'x"']]);
  expect((await read("a,b\n1,'x,''y'\n", { quote: "'" })).rows).toEqual([[1, "x,'y"]]);
  expect((await read('a,b\n1,"x\\\\\\"\\n"\n', { escape: '\\' })).rows).toEqual([[1, 'x\\"\\n']]);
  expect((await read('//x\na,b\n//1,"2\n/3,4\n', { comment: '//' })).rows).toEqual([['/3', 4]]);
  expect(await table('x,y\n"\na,b\n1,2\n', { skipRows: 2 })).toEqual([
    ['a', 'b'],
    [1, 2],
  ]);
  expect((await read('a,b\n1,2\n,\n\n3,4\n', { keepEmptyRows: true })).rows).toEqual([
    [1, 2],
    [null, null],
    [3, 4],
  ]);
  expect((await read('a\n1\n\n2\n', { keepEmptyRows: true })).rows).toEqual([[1], [null], [2]]);
  expect((await read('a\n\n\n', { keepEmptyRows: true })).rows).toEqual([[null], [null]]);
  expect((await read(',\n,\n1,2\n', { keepEmptyRows: true, header: false })).rows).toHaveLength(3);
});

test.each([
  [{ delimiter: ';' }, /UNKNOWN_OPTION.*delimiter/],
  [{ sep: '' }, /sep must be/],
  [{ sep: '"' }, /sep must be/],
  [{ quote: '""' }, /quote must be/],
  [{ header: 'true' }, /header must be true or false/],
  [{ mode: 'skip' }, /mode must be one of/],
  [{ encoding: 'klingon' }, /encoding must be/],
  [{ nullValues: 'NA' }, /nullValues must be a list/],
  [{ partitionBytes: 0 }, /partitionBytes must be/],
  [{ dateFormat: 'DD.MM.YYYY' }, /Write yyyy for the year/],
  [{ types: { scor: 'int' } }, /UNRESOLVED_COLUMN.*Did you mean `score`/],
  [{ types: { score: 'array<int>' } }, /fromJson/],
  [{ schema: { a: 'int' } }, /header of .* has `id`, `score`/],
  [{ schema: { score: 'int', other: 'int' } }, /CSV_HEADER_DOES_NOT_MATCH_SCHEMA/],
])('%j is refused', async (options, message) => {
  expect(await failure('id,score\n1,2\n', options)).toMatch(message);
});
