import { expect, test } from 'vitest';
import { FAMILIES } from '../../dist/functions/registry.js';
import { unsupportedFunction } from '../../dist/functions/unsupported.js';
import { testSession } from '../support/sessions.js';

const session = testSession();

test.each(['to_number', 'schema_of_json', 'from_csv', 'xpath_int'])('Spark’s %s is refused by name', (name) => {
  expect(() => session.sql(`SELECT ${name}('1')`)).toThrow(
    expect.objectContaining({ code: 'UNSUPPORTED_FEATURE', message: expect.stringContaining(`function \`${name}\``) }),
  );
});

test('no function that exists is listed as missing', () => {
  const names = FAMILIES.flatMap(({ functions }) => functions.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  expect(names.filter(unsupportedFunction)).toEqual([]);
});
