import { isAscii } from 'node:buffer';
import { bytesOf } from '../../columnar/memory.js';
import { fail, quoted } from '../failures.js';

/** Each way gives null for what the character set cannot hold. */
interface Charset {
  encode(text: string): Uint8Array | null;
  decode(bytes: Buffer): string | null;
}

const BYTE_ORDER_MARK = '\ufeff';

function decodeStrictly(label: string, bytes: Buffer): string | null {
  try {
    return new TextDecoder(label, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}

const utf16le: Charset = {
  encode: (text) => Buffer.from(text, 'utf16le'),
  decode: (bytes) => decodeStrictly('utf-16le', bytes),
};

const utf16be: Charset = {
  encode: (text) => Buffer.from(text, 'utf16le').swap16(),
  decode: (bytes) => (bytes.length % 2 === 0 ? utf16le.decode(Buffer.from(bytes).swap16()) : null),
};

const CHARSETS: Readonly<Record<string, Charset>> = {
  'UTF-8': { encode: (text) => Buffer.from(text), decode: (bytes) => decodeStrictly('utf-8', bytes) },
  'US-ASCII': {
    encode: (text) => (/[\x80-\uffff]/.test(text) ? null : Buffer.from(text)),
    decode: (bytes) => (isAscii(bytes) ? bytes.toString() : null),
  },
  'ISO-8859-1': {
    encode: (text) => (/[\u0100-\uffff]/.test(text) ? null : Buffer.from(text, 'latin1')),
    decode: (bytes) => bytes.toString('latin1'),
  },
  'UTF-16LE': utf16le,
  'UTF-16BE': utf16be,
  'UTF-16': {
    encode: (text) => utf16be.encode(text && BYTE_ORDER_MARK + text),
    decode: (bytes) =>
      (bytes[0] === 0xff && bytes[1] === 0xfe ? utf16le : utf16be).decode(bytes)?.replace(/^\ufeff/, '') ?? null,
  },
  'UTF-32': {
    encode: (text) => bytesOf(Uint32Array.from(text, (character) => character.codePointAt(0) as number)).swap32(),
    decode(bytes) {
      if (bytes.length % 4 !== 0) return null;
      const codes = Array.from({ length: bytes.length / 4 }, (_, at) => bytes.readUInt32BE(4 * at));
      return codes.some((code) => code > 0x10ffff) ? null : codes.map((code) => String.fromCodePoint(code)).join('');
    },
  },
};

function charsetOf(name: string): Charset {
  const known = (): string => Object.keys(CHARSETS).join(', ');
  return CHARSETS[name.toUpperCase()] ?? fail('INVALID_PARAMETER_VALUE', `${quoted(name)} is not one of ${known()}.`);
}

export function encodeText(text: string, charset: string): Uint8Array {
  return new Uint8Array(
    charsetOf(charset).encode(text) ?? fail('MALFORMED_CHARACTER_CODING', `${charset} cannot hold ${quoted(text)}.`),
  );
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  const buffer = bytesOf(bytes);
  return (
    charsetOf(charset).decode(buffer) ??
    fail('MALFORMED_CHARACTER_CODING', `The bytes ${quoted(buffer.toString('hex'))} are not ${charset}.`)
  );
}
