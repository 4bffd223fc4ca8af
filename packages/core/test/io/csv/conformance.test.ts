import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ON_WORKERS, reading } from '../reading.js';

const { readPath, open } = reading('csv', {}, ON_WORKERS);
const CASES = join(import.meta.dirname, '../../conformance/csv');
const DATA = process.env.MILLRACE_TEST_DATA ?? '';

for (const { file, options, schema, rows, warns = false, error } of JSON.parse(
  readFileSync(join(CASES, 'cases.json'), 'utf8'),
)) {
  test(`${file} ${JSON.stringify(options)}`, async () => {
    for (const partitionBytes of [undefined, 64, 13, 3]) {
      const result = readPath(join(CASES, file), { ...options, partitionBytes });
      if (error) for (const words of error) await expect(result).rejects.toThrow(words);
      else {
        const read = await result;
        expect(Object.entries(read.schema)).toEqual(Object.entries(schema));
        expect(read.rows).toEqual(rows);
        expect(read.warnings.length > 0).toBe(warns);
      }
    }
  });
}

describe.skipIf(!existsSync(join(DATA, 'csv-spectrum')))('public data', () => {
  test('csv-spectrum', async () => {
    // The published answer for location_coordinates is not what its file holds.
    const names = readdirSync(join(DATA, 'csv-spectrum/csvs')).filter((name) => !name.startsWith('location_'));
    expect(names).toHaveLength(11);
    for (const name of names) {
      const expected = JSON.parse(readFileSync(join(DATA, 'csv-spectrum/json', name.replace('.csv', '.json')), 'utf8'));
      for (const partitionBytes of [undefined, 5]) {
        const frame = await open(join(DATA, 'csv-spectrum/csvs', name), { inferSchema: false, partitionBytes });
        expect(await frame.collect(), name).toEqual(expected);
      }
    }
  });

  const CARS = 'year make model comment blank';
  const SHORT_ROW = /line \d: found 3 fields where the header has 5/;
  /** By file: the columns and the number of rows, or the error; and the same under the options that Spark's tests use. */
  const SPARK_FILES = {
    'bad_after_good.csv': [['_c0 _c1', 2]],
    'bool.csv': [['bool', 3]],
    'cars-alternative.csv': [SHORT_ROW, { quote: "'", mode: 'permissive' }, [CARS, 3]],
    'cars-blank-column-name.csv': [['_c0 _c1 make customer comment', 2]],
    'cars-crlf.csv': [SHORT_ROW, { mode: 'dropMalformed' }, [CARS, 2]],
    'cars-empty-value.csv': [[CARS, 3]],
    'cars-malformed.csv': [/line 3: found 7 fields/, { comment: '~', mode: 'dropMalformed' }, [CARS, 0]],
    'cars-multichar-delim-crazy.csv': [SHORT_ROW, { sep: '_/-\\_', mode: 'permissive' }, [CARS, 3]],
    'cars-multichar-delim.csv': [SHORT_ROW, { sep: ', ', mode: 'permissive' }, [CARS, 3]],
    'cars-null.csv': [SHORT_ROW],
    'cars-unbalanced-quotes.csv': [/line 2: found 1 field/],
    'cars.csv': [SHORT_ROW, { mode: 'permissive' }, [CARS, 3]],
    'cars.tsv': [
      /line 2: found 4 fields where the header has 6/,
      { mode: 'permissive' },
      ['year make model price comment blank', 3],
    ],
    'cars_iso-8859-1.csv': [SHORT_ROW, { sep: 'þ', encoding: 'iso-8859-1', mode: 'permissive' }, [CARS, 3]],
    'char.csv': [['color name', 3]],
    'comments-whitespaces.csv': [['colA', 1]],
    'comments.csv': [/line 7: found 1 field/, { comment: '~' }, ['_c0 _c1 _c2 _c3 _c4 _c5', 3]],
    'date-infer-schema.csv': [['date timestamp-date date-timestamp', 3]],
    'dates.csv': [['date', 3]],
    'disable_comments.csv': [['_c0 _c1 _c2', 2]],
    'empty.csv': [/is empty/],
    'malformedRow.csv': [/line 5: found 1 field/],
    'numbers.csv': [['int long float double', 8]],
    'simple_sparse.csv': [['A B C D', 4]],
    'unescaped-quotes.csv': [['"a"b ccc ddd', 1]],
    'value-malformed.csv': [['_c0 _c1', 2]],
  };
  test.each(Object.entries(SPARK_FILES))("Spark's %s", async (name, [byDefault, options, withOptions]) => {
    const check = async (given, expected) => {
      const result = readPath(join(DATA, 'spark/test-data', name), given);
      if (expected instanceof RegExp) return expect(result).rejects.toThrow(expected);
      const { schema, rows } = await result;
      expect([Object.keys(schema).join(' '), rows.length]).toEqual(expected);
    };
    await check({}, byDefault);
    if (options) await check(options, withOptions);
  });

  test("Spark's decimal.csv loses no digit", async () => {
    const frame = await open(join(DATA, 'spark/test-data/decimal.csv'));
    expect(frame.schema).toEqual({ decimal: 'string', long: 'long', double: 'string' });
  });
});
