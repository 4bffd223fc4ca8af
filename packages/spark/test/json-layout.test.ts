import { expect, test } from 'vitest';
import { failure } from '../../core/test/support/failures.js';
import { LINE_CHARACTERS } from '../dist/files/head.js';
import { isOneArray } from '../dist/files/json-layout.js';

const cut = (start) => start.padEnd(LINE_CHARACTERS, 'x');

test.each([
  ['nothing', '', false],
  ['JSON Lines', '{"a": "}{"}\r\n{"a": 2}\r\n', false],
  ['a cut line', `${cut('{"a": "')}\n${cut('{"a": "')}\n`, false],
  ['a malformed first line', '{"a": \nnonsense\n{"a": 2}\n', false],
  ['an array on a line', '\n [{"a": "\\"] ["}]\n', true],
  ['the start of an array', '[\n{"a": [1]},\n{"a": 2}\n', true],
  ['a cut array', `${cut('[{"a": "]] ')}\n`, true],
])('a head of %s is told', (_, head, expected) => {
  expect(isOneArray(head, 'a.json')).toBe(expected);
});

test.each([
  ['{\n  "a": 1\n}\n{\n  "a": 2\n}\n', 'an object that spans lines'],
  ['{"rows": [\n{"a": 1}\n]}\n', 'an object that spans lines'],
  ['{"a": 1} {"a": 2}\n', 'several objects on one line'],
  ['[{"a": 1}]\n[{"a": 2}]\n', 'more after its first array'],
])('%j is refused', (head, words) => {
  expect(() => isOneArray(head, 'a.json')).toThrow(failure('UNSUPPORTED_FEATURE', `a.json, which has ${words}`));
});
