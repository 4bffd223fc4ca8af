import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import yazl from 'yazl';
import { download } from '../../dist/download/download.js';

const RATINGS = '1::7::4::881250949\n';
let files = {};
let events = [];
let folder = '';

const server = createServer((request, response) => {
  events.push(`GET ${request.url}`);
  const file = files[request.url];
  if (typeof file === 'function') return file(response);
  response.writeHead(file ? 200 : 404).end(file);
}).listen(0, '127.0.0.1');
await once(server, 'listening');
process.env.MILLRACE_MOVIELENS_URL = `http://127.0.0.1:${server.address().port}/`;
afterAll(() => server.close());

beforeEach(() => {
  [files, events, folder] = [{}, [], mkdtempSync(join(tmpdir(), 'millrace-download-'))];
  vi.spyOn(console, 'error').mockImplementation((line) => events.push(line));
  vi.spyOn(process.stderr, 'write').mockImplementation((line) => events.push(line));
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

function zipOf(entries) {
  const zip = new yazl.ZipFile();
  for (const [name, text, mode] of entries) zip.addBuffer(Buffer.from(text), name, { mode });
  zip.end();
  return buffer(zip.outputStream);
}

function publish(bytes, sum = createHash('md5').update(bytes).digest('hex')) {
  files = { '/ml-10m.zip': bytes, '/ml-10m.zip.md5': `MD5 (ml-10m.zip) = ${sum}\n` };
}

const edition = (...more) => zipOf([['ml-10M100K/ratings.dat', RATINGS], ...more]);

test('it shows the licence, then fetches, checks and unpacks, and does so once', async () => {
  publish(await edition());
  const target = await download('ml-10m', folder);
  expect(readFileSync(join(folder, 'ml-10m/ratings.dat'), 'utf8')).toBe(RATINGS);
  expect(readdirSync(folder)).toEqual(['ml-10m']);
  expect(events.join('\n')).toMatch(
    /^ml-10m is the work of GroupLens.*ml-10m-README.html.*GET .*Downloaded .*Unpacked/s,
  );
  events = [];
  expect(await download('ml-10m', folder)).toBe(target);
  expect(events).toEqual([expect.stringContaining('already there')]);
});

test('a link in the archive becomes a plain file', async () => {
  publish(await edition(['ml-10M100K/link', '..', 0o120777]));
  expect(lstatSync(join(await download('ml-10m', folder), 'link')).isFile()).toBe(true);
});

const FAULTS = {
  'a wrong checksum': [async () => publish(await edition(), '0'.repeat(32)), /MD5 sum is \w+, where 0+ was published/],
  'a missing file': [() => {}, /answered 404/],
  'a page in place of the checksum': [async () => publish(await edition(), 'none'), /holds no checksum/],
  'a file that is no archive': [() => publish(Buffer.from('<html>')), /Cannot unpack ml-10m.zip/],
  'an archive without ratings': [async () => publish(await zipOf([['a.txt', 'a']])), /Found no ratings/],
  'a connection that breaks': [
    async () => {
      publish(await edition());
      files['/ml-10m.zip'] = (response) =>
        response.writeHead(200, { 'content-length': 1000 }).write('PK', () => response.destroy());
    },
    /Cannot download/,
  ],
  'a name that leads out of the folder': [
    async () => {
      const bytes = (await edition(['up/up/out.txt', 'a'])).toString('latin1');
      publish(Buffer.from(bytes.replaceAll('up/up/', '../../'), 'latin1'));
    },
    /invalid relative path/,
  ],
  'an archive that claims a huge size': [
    async () => {
      const bytes = await edition();
      const UNPACKED_SIZE_AT = 24;
      bytes.writeUInt32LE(4.2e9, bytes.indexOf('PK\x01\x02') + UNPACKED_SIZE_AT);
      publish(bytes);
    },
    /far larger than any edition/,
  ],
};

test.each(Object.keys(FAULTS))('%s is refused, and leaves nothing behind', async (fault) => {
  const [arrange, message] = FAULTS[fault];
  await arrange();
  await expect(download('ml-10m', folder)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual([]);
});

test('an unknown edition is refused before any request', async () => {
  await expect(download('../ml-1m', folder)).rejects.toThrow(/The editions are: ml-latest-small, /);
  expect(events).toEqual([]);
});
