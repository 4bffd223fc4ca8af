import { STRING } from '../../columnar/data-type.js';
import type { ScalarFunction } from '../definition.js';
import { fail, orUse, quoted } from '../failures.js';
import { plain, total } from '../kernels.js';
import { scalar } from '../scalar.js';
import { takes } from '../type-rules.js';

/** The parts of a URI, as they are written. The `URL` class would tidy them. */
const URI = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/i;
const NOT_IN_A_URI = /[\s"<>\\^`{|}\p{Cc}]|%(?![\da-f]{2})/iu;
const AUTHORITY = /^(?:([^@]*)@)?(\[[\da-f:.]+\]|[a-z\d.-]+)(?::\d*)?$/i;

function encodeForm(text: string): string {
  return new URLSearchParams({ '': text }).toString().slice(1);
}

function decodeForm(text: string): string | null {
  if (/%(?![\da-f]{2})/i.test(text)) return null;
  return text
    .replaceAll('+', ' ')
    .replace(/(?:%..)+/g, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** `undefined` for text that is no URL. */
function partOf(url: string, part: string, key?: string): string | null | undefined {
  const match = NOT_IN_A_URI.test(url) ? null : URI.exec(url);
  if (match === null) return undefined;
  const [, protocol, authority = '', path, query, ref] = match;
  if (key !== undefined) {
    const pair = part === 'QUERY' ? query?.split('&').find((each) => each.startsWith(`${key}=`)) : undefined;
    return pair?.slice(key.length + 1) ?? null;
  }
  const [, userinfo, host] = AUTHORITY.exec(authority) ?? [];
  const file = query === undefined ? path : `${path}?${query}`;
  const parts = { protocol, authority: authority || undefined, userinfo, host, path, query, file, ref };
  return Object.entries(parts).find(([name]) => name.toUpperCase() === part)?.[1] ?? null;
}

function partOrFail(url: string, part: string, key?: string): string | null {
  const found = partOf(url, part, key);
  return found === undefined ? fail('INVALID_URL', `${quoted(url)} is not a URL. ${orUse('try_parse_url')}`) : found;
}

const textToText = takes([STRING], STRING);
const urlAndPart = takes([STRING, STRING, STRING], STRING, 2);

export const urls: readonly ScalarFunction[] = [
  scalar('url_encode(text)', 'Text escaped as a web form escapes it.', textToText, total(encodeForm)),
  scalar(
    'url_decode(text)',
    'The inverse of `url_encode`.',
    textToText,
    total(
      (text: string) =>
        decodeForm(text) ?? fail('CANNOT_DECODE_URL', `${quoted(text)} has a stray %. ${orUse('try_url_decode')}`),
    ),
  ),
  scalar('try_url_decode(text)', 'As `url_decode`, but null for a bad escape.', textToText, plain(decodeForm)),
  scalar(
    'parse_url(url, part[, key])',
    "A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, FILE, REF or QUERY, or one key's value in its QUERY.",
    urlAndPart,
    plain(partOrFail),
  ),
  scalar(
    'try_parse_url(url, part[, key])',
    'As `parse_url`, but null for text that is no URL.',
    urlAndPart,
    plain((url: string, part: string, key?: string) => partOf(url, part, key) ?? null),
  ),
];
