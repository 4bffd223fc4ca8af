import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { reading } from '../reading.js';

const { read, failure } = reading('csv');

test.each([
  ['windows-1252', ['Café', 'L’Été – 5 €']],
  ['windows-1252', ['é']],
  ['windows-1250', ['Łódź', 'Příliš žluťoučký kůň']],
  ['macintosh', ['Café', 'Über Größe']],
  ['cp850', ['Café', 'Über Größe']],
  ['windows-1251', ['Иван Васильевич меняет профессию', 'Москва слезам не верит', 'Белое солнце пустыни']],
  ['shift_jis', ['となりのトトロ', '千と千尋の神隠し', 'もののけ姫はアニメーション映画です']],
])('%s is guessed, and named in a warning', async (encoding, titles) => {
  const content = iconv.encode(`id,title\n${titles.map((title) => `1,${title}\n`).join('')}`, encoding);
  for (const partitionBytes of [undefined, 5]) {
    const { rows, warnings } = await read(content, { partitionBytes });
    expect(rows.map((row) => row[1])).toEqual(titles);
    expect(warnings).toEqual([expect.stringContaining(encoding)]);
  }
  expect((await read(content, { encoding })).warnings).toEqual([]);
});

test('characters survive the edges of chunks and windows', async () => {
  const content = `id,title\n${'1,😀é😀\n'.repeat(120_000)}`;
  for (const bytes of [Buffer.from(content), gzipSync(iconv.encode(content, 'utf-16be'))]) {
    const { rows, warnings } = await read(bytes);
    expect([rows.length, new Set(rows.map((row) => row[1])), warnings]).toEqual([120_000, new Set(['😀é😀']), []]);
  }
});

test('bytes that are not valid make their row malformed, and never become U+FFFD', async () => {
  const mixed = Buffer.concat([Buffer.from('id,title\n1,Café\n2,Über\n'), Buffer.from('3,Caf\xe9\n', 'latin1')]);
  expect(await failure(mixed)).toMatch(/MALFORMED_CHARACTER_CODING.*line 4: .*not valid.*encoding/s);
  expect((await read(mixed, { mode: 'permissive' })).rows.at(-1)).toEqual([3, null]);
  expect(await failure(Buffer.from('id,title\n3,Caf\xe9\n', 'latin1'), { encoding: 'utf8' })).toMatch(/line 2/);
  expect(await failure(Buffer.from('id,Caf\xe9\n3,4\n', 'latin1'), { encoding: 'utf8' })).toMatch(
    /line 1: .*not valid/,
  );
  expect(await failure(Buffer.from('id,title\n3,\x81\n', 'latin1'), { encoding: 'windows-1252' })).toMatch(/line 2/);
  expect(await failure(Buffer.from('\ufeffid,title\n3,\ud83d\n', 'utf16le'))).toMatch(/line 2/);
  expect((await read('id,title\n1,\ufffd\n')).rows).toEqual([[1, '\ufffd']]);
});
