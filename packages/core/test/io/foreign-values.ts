import { fileURLToPath } from 'node:url';
import { readValues } from '../../dist/columnar/read-values.js';
import { formatType } from '../../dist/columnar/type-name.js';

export const fixture = (name: string) => fileURLToPath(new URL(`../fixtures/formats/${name}`, import.meta.url));

/** Each column as its type, then its values as the engine holds them. */
export function columnsOf({ schema, batches }) {
  const valuesAt = (at) => batches.flatMap((batch) => readValues(batch.columns[at]));
  return Object.fromEntries(schema.map(({ name, type }, at) => [name, [formatType(type), ...valuesAt(at)]]));
}

// What fixtures/formats/make.py writes.

const TEXT = ['string', '', null, 'Amélie, a title longer than twelve bytes'];
const BYTES = ['binary', Uint8Array.of(0, 255), null, Uint8Array.of(97, 98)];
const LISTS = ['array<int>', [1, null], null, [3, 4]];
const DATES = ['date', -1, null, Date.UTC(2024, 1, 29) / 86_400_000];
const MOMENT = Date.UTC(2024, 1, 29, 10, 11, 12) * 1000;

export const COMMON = {
  boolean: ['boolean', true, null, false],
  int8: ['int', -128, null, 127],
  int16: ['int', -32768, null, 32767],
  int32: ['int', -(2 ** 31), null, 2 ** 31 - 1],
  int64: ['long', -(2n ** 63n), null, 2n ** 63n - 1n],
  uint8: ['int', 0, null, 255],
  uint16: ['int', 0, null, 65535],
  uint32: ['long', 0, null, 2 ** 32 - 1],
  uint64: ['long', 0, null, 2n ** 63n - 1n],
  float32: ['float', 1.5, null, NaN],
  float64: ['double', -0, null, 0.1],
  utf8: TEXT,
  largeUtf8: TEXT,
  utf8View: TEXT,
  dictionary: TEXT,
  binary: BYTES,
  largeBinary: BYTES,
  binaryView: BYTES,
  fixedBinary: BYTES,
  date32: DATES,
  millis: ['timestamp', -1000, null, MOMENT],
  micros: ['timestamp', -1, null, MOMENT + 1],
  nanos: ['timestamp', -1, null, MOMENT + 1],
  time64: ['string', '00:00:00', null, '10:11:12.000000001'],
  decimal128: ['double', -0.1, null, 12345.678],
  list: LISTS,
  largeList: LISTS,
  struct: ['struct<a:string,b:array<array<boolean>>>', ['x', [[true], []]], null, [null, [null]]],
  null: ['null', null, null, null],
};

export const PYARROW_ONLY = {
  float16: ['float', -(2 ** -24), null, 65504],
  seconds: ['timestamp', -1e6, null, MOMENT],
  date64: DATES,
  time32: ['string', '00:00:00', null, '10:11:12.5'],
  decimal32: ['double', -0.1, null, 123.45],
  decimal256: ['double', -0.1, null, 123.45],
  map: ['array<struct<key:string,value:int>>', Object.entries({ a: 1, b: null }), null, []],
  intDictionary: ['long', 7, null, 7],
};

export const IPC_ONLY = {
  fixedList: LISTS,
  nullEntry: TEXT,
  duration: ['long', -1000, null, 2000],
  interval: ['string', 'P1M2DT3.5S', null, 'P0M-1DT0S'],
};
