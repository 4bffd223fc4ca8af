import { writeFileSync } from 'node:fs';
import { MillraceError } from '@millrace/core';
import { expect, test } from 'vitest';
import { heap } from '../../../dist/columnar/memory.js';
import { readValues } from '../../../dist/columnar/read-values.js';
import { CellReader } from '../../../dist/io/csv/cell-reader.js';
import { detectDialect } from '../../../dist/io/csv/detect/dialect.js';
import { detectShape } from '../../../dist/io/csv/detect/shape.js';
import { CsvFormat } from '../../../dist/io/csv/format.js';
import { checkCsvOptions } from '../../../dist/io/csv/options.js';
import { createCsvParser } from '../../../dist/io/csv/parser.js';
import { RejectLog } from '../../../dist/io/text/malformed.js';
import { reading } from '../reading.js';

// MILLRACE_FUZZ_RUNS sets how many inputs each test tries, and MILLRACE_FUZZ_SEED which.
const runs = (usual) => Number(process.env.MILLRACE_FUZZ_RUNS ?? usual);
const SEED = Number(process.env.MILLRACE_FUZZ_SEED ?? 1);

const CELLS = [
  '0',
  '7',
  '-12',
  '007',
  '2147483648',
  '9007199254740993',
  '-9223372036854775808',
  '9223372036854775807',
  '-0',
  '3.5',
  '"4"',
  '"2.5"',
  '0.30000000000000004',
  '3,5',
  '"1,250"',
  '1e5',
  '-',
  '.',
  'NaN',
  'NA',
  '',
  '',
  ' ',
  '""',
  'true',
  'FALSE',
  '2024-02-29',
  '1/2/2024',
  '2024-02-29T10:11:12Z',
  '1969-12-31 23:59:59.25',
  'a',
  'name',
  'b c',
  'é',
  '"x""y"',
  '"x\ny"',
  '"a,b"',
];
const NOISE = [...'",;\t|: \n\r\\\'#-.0e\0{}[]', '\r\n', '::', '""', 'sep=', '# ', '\ufeff'];
const VALUES = [
  '1',
  '-0.5e3',
  '9007199254740993',
  'null',
  'true',
  'NaN',
  '"a"',
  '"\\u00e9\\n"',
  '"2024-02-29"',
  '[]',
  '[1,[2]]',
  '{}',
  '{"a":1}',
  '[{"b":"x"}]',
];
const OPTIONS = [
  {},
  {},
  {},
  { header: false },
  { header: true },
  { quote: false },
  { escape: '\\' },
  { comment: '#' },
  { sep: '::' },
  { sep: '.' },
  { decimal: ',' },
  { nullValues: ['7', 'a'] },
  { keepEmptyRows: true },
  { dateFormat: 'd/M/yyyy' },
  { skipRows: 1 },
];
const MODES = ['failFast', 'dropMalformed', 'permissive'];

/** Tables with some damage, which get further than random bytes do. */
function generator() {
  let state = Math.imul(SEED, 0x9e3779b1) | 1;
  const below = (count) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % count;
  };
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const damage = (text) => {
    let damaged = text;
    for (let edits = below(4); edits > 0; edits--) {
      const at = below(damaged.length + 1);
      damaged = damaged.slice(0, at) + pick(NOISE) + damaged.slice(at + below(3));
    }
    return damaged;
  };
  const table = (usual, row) => some(5, () => row(usual.map((cell) => (below(4) ? cell : undefined))));
  const csv = () => {
    const sep = pick([',', ',', ';', '\t', '|', '::', ' ', ', ']);
    const rows = table(
      some(3, () => pick(CELLS)),
      (cells) => cells.map((cell) => cell ?? pick(CELLS)).join(sep),
    );
    return damage(rows.join(pick(['\n', '\r\n', '\r'])));
  };
  const json = () => {
    const rows = table(
      some(3, () => pick(VALUES)),
      (cells) => `{${cells.map((cell) => `"${pick([...'abc'])}":${cell ?? pick(VALUES)}`)}}`,
    );
    return damage(below(3) ? rows.join('\n') : `[${rows.join(',\n')}]`);
  };
  return { below, pick, csv, json };
}

const context = { memory: heap, scratch: () => ({ ...heap, reset() {} }) };

/** With `isValid` false the parser checks every record itself, and never runs its row loop. */
function parse(plan, text, from, columns, mode, isValid) {
  const bytes = Buffer.from(text);
  const window = { bytes, at: from, linesEnd: bytes.length, rangeEnd: bytes.length, isLast: true, isValid };
  const log = new RejectLog(mode, { keepsAll: true });
  const parser = createCsvParser(plan, { file: 0, windowBytes: 12 * plan.names.length, columns, log, context });
  const rows = [];
  for (let batch = parser.nextBatch(window); batch; batch = parser.nextBatch(window)) {
    const values = batch.columns.map(readValues);
    for (let row = 0; row < batch.length; row++) rows.push(values.map((column) => column[row]));
  }
  return {
    rows,
    rejects: log.rejects,
    lines: parser.lines,
    findings: parser.findings(),
    isWhole: window.at === bytes.length,
  };
}

test('CSV in memory: any text is detected, typed and parsed, and the row loop agrees with the tokenizer', async () => {
  const { below, pick, csv } = generator();
  const choices = await Promise.all(OPTIONS.map(checkCsvOptions));
  const spell = (result) =>
    JSON.stringify(result, (_, value) =>
      typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : value,
    );
  let tables = 0;
  for (let run = 0; run < runs(3000); run++) {
    const text = `${csv()}\n`;
    const settings = pick(choices);
    const bytes = Buffer.from(text);
    const reader = new CellReader(settings);
    const {
      dialect,
      titles,
      table: rows,
    } = detectDialect({ bytes, linesEnd: bytes.length, isLast: true }, { at: 0, line: 1 }, settings, reader);
    if (rows.length === 0) continue;
    tables++;
    const { names, ...shape } = detectShape(
      { text: { file: { name: '' } }, dialect, titles, rows },
      undefined,
      settings,
      reader,
      () => {},
    );
    const declared = () =>
      below(6)
        ? undefined
        : { kind: pick(['int', 'long', 'double', 'float', 'boolean', 'date', 'timestamp', 'string']) };
    const layout = { ...shape, columns: [...names.keys()] };
    const format = new CsvFormat(
      '',
      names.map((name) => ({ name, declared: declared() })),
      [layout],
      settings,
    );
    const from = shape.hasHeader ? rows[0].next.at : 0;
    format.learn([parse(format.plan, text, from, 'survey', 'dropMalformed', true).findings], String, { warn() {} });
    const columns = layout.columns.filter(() => below(4));
    const mode = pick(MODES.slice(1));
    const [fast, slow] = [true, false].map((isValid) => parse(format.plan, text, from, columns, mode, isValid));
    if (!fast.isWhole || spell(fast) !== spell(slow))
      expect(fast, JSON.stringify(text)).toEqual({ ...slow, isWhole: true });
  }
  expect(tables).toBeGreaterThan(runs(3000) / 2);
});

const { session, file } = reading('csv', { bigint: true });

test.each(['csv', 'json'])(
  '%s files: any bytes give rows or a MillraceError, the same for any partition size',
  async (format) => {
    const { below, pick, ...texts } = generator();
    const path = file('');
    const outcome = async (options) => {
      try {
        return await (await session.read[format](path, options)).collect();
      } catch (error) {
        if (error instanceof MillraceError && error.code !== 'INTERNAL_ERROR') return error.message;
        throw error;
      }
    };
    for (let run = 0; run < runs(200); run++) {
      const bytes = Buffer.from(texts[format]());
      if (below(10) === 0) bytes[below(bytes.length + 1)] = below(256);
      writeFileSync(path, bytes);
      const options = {
        ...(format === 'csv' ? pick(OPTIONS) : below(4) ? {} : { schema: { a: 'int', b: 'array<string>' } }),
        mode: pick(MODES),
      };
      const cut = await outcome({ ...options, partitionBytes: 1 + below(30) });
      expect(cut, JSON.stringify([bytes.toString('latin1'), options])).toEqual(await outcome(options));
    }
  },
);
