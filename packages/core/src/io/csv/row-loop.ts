import { compile } from '../../codegen/compile.js';
import type { NumberArray } from '../../columnar/memory.js';
import { CR, LF } from '../values/ascii.js';
import { IS_LINE_END, KERNELS, SHORTCUTS, type Shortcut, templateOf } from './cell-templates.js';
import type { Layout } from './dialect.js';

// The loop over ordinary rows, written for one file's fields. It reads the commonest form of each cell by itself, asks
// the parser about any other cell, and stops at the first row that is not plainly well formed. Of the dialect, only
// the numbers of its bytes are in the text.

export interface RowLoopHost {
  /** Where the loop stopped: always the start of a row. */
  position: number;
  /** Reads any cell. Gives the start of the next, or a negative number to stop the loop. */
  cell(field: number, start: number, row: number): number;
}

/** Reads rows that start before `stop` into `arrays`, from `row` on, and gives the number of the next row. */
export type RowLoop = (
  bytes: Buffer,
  at: number,
  stop: number,
  row: number,
  capacity: number,
  arrays: readonly (NumberArray | undefined)[],
  host: RowLoopHost,
) => number;

/** V8 takes long to optimise a longer function, and in the end refuses to. Wider rows go round an inner loop. */
const MAX_UNROLLED_FIELDS = 40;

export function buildRowLoop(shortcuts: readonly Shortcut[], layout: Layout): RowLoop {
  const { dialect, isClosed } = layout;
  const last = shortcuts.length - 1;
  const isUnrolled = shortcuts.length <= MAX_UNROLLED_FIELDS;
  const cell = (field: number): string =>
    cellSource(shortcuts[field], `${field}`, `${shortcuts[field]}${field}`, field === last && !isClosed, layout);
  const innerCases = [...new Set(shortcuts.slice(1, last))].map((shortcut) => {
    const source = cellSource(shortcut, 'field', 'arrays[field]', false, layout);
    return `case ${SHORTCUTS.indexOf(shortcut)}: ${source} break;`;
  });
  const unrolled = isUnrolled ? [...shortcuts.keys()] : [0, last];
  const cells = unrolled.map(cell);
  if (!isUnrolled)
    cells.splice(
      1,
      0,
      `\n    for (let field = 1; field < ${last}; field++) switch (kinds[field]) {\n${innerCases.join('\n')}\n}`,
    );
  const body = `  ${unrolled.map((field) => `const ${shortcuts[field]}${field} = arrays[${field}];`).join(' ')}
  let rowStart = at;
  rows: for (; row < capacity && at < stop; row++, rowStart = at) {
    ${dialect.comment === '' ? '' : `if (bytes[at] === ${Buffer.from(dialect.comment)[0]}) break;`}${cells.join('')}
    ${isClosed ? `const byte = bytes[at]; if (!${IS_LINE_END}) break; ${PASS_LINE_END}` : ''}
  }
  host.position = rowStart;
  return row;`;
  const parameters = [...Object.keys(KERNELS), 'kinds', 'bytes', 'at', 'stop', 'row', 'capacity', 'arrays', 'host'];
  const kinds = Uint8Array.from(shortcuts, (shortcut) => SHORTCUTS.indexOf(shortcut));
  return compile<(...all: unknown[]) => number>('readCsvRows', parameters, body).bind(
    undefined,
    ...Object.values(KERNELS),
    kinds,
  );
}

const PASS_LINE_END = `at += byte === ${CR} && bytes[at + 1] === ${LF} ? 2 : 1;`;

function cellSource(shortcut: Shortcut, field: string, array: string, endsRow: boolean, layout: Layout): string {
  const sep = Buffer.from(layout.dialect.sep);
  const template = templateOf(shortcut, array, field === '0', layout);
  const ask = (start: string): string => `if ((at = host.cell(${field}, ${start}, row)) < 0) break rows;`;
  if (template === undefined) return `\n    ${ask('at')}`;
  const isSeparator = [...sep]
    .map((value, at) => `${at === 0 ? 'byte' : `bytes[at + ${at}]`} === ${value}`)
    .join(' && ');
  return `
    {
      const start = at;
      let byte = bytes[at];
      ${template.scan}
      if (${endsRow ? IS_LINE_END : isSeparator} && ${template.test}) {
        ${template.store}
        ${endsRow ? PASS_LINE_END : `at += ${sep.length};`}
      } else ${ask('start')}
    }`;
}
