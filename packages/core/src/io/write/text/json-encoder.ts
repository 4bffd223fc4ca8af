import { buildVector } from '../../../columnar/build-vector.js';
import { copyBytes } from '../../../columnar/codecs/lz77.js';
import { type Field, STRING, type StructType } from '../../../columnar/data-type.js';
import { bytesOf, type Memory, zeroed } from '../../../columnar/memory.js';
import { readValues } from '../../../columnar/read-values.js';
import { sliceVector } from '../../../columnar/slice.js';
import { plainText } from '../../../columnar/take.js';
import { isValid } from '../../../columnar/validity.js';
import type { BytesVector, ListVector, TextVector, Vector } from '../../../columnar/vector.js';
import { BACKSLASH, COMMA, QUOTE } from '../../values/ascii.js';
import type { Encoder, EncoderSettings } from '../encoder.js';
import { allocateCells, type Cells, spellNulls, weave } from './cells.js';
import { lineEncoder } from './line-encoder.js';
import { scalarCells } from './scalar-cells.js';

const encodeText = (text: string): Uint8Array => new TextEncoder().encode(text);

const NULL_WORD = encodeText('null');
const [OPEN_BRACKET, CLOSE_BRACKET] = encodeText('[]');
/** How each byte up to the backslash is spelt inside a string. */
const ESCAPES = Array.from({ length: BACKSLASH + 1 }, (_, byte) =>
  encodeText(JSON.stringify(String.fromCharCode(byte)).slice(1, -1)),
);
const ESCAPED_SIZES = Uint8Array.from({ length: 256 }, (_, byte) => ESCAPES[byte]?.length ?? 1);

/** JSON Lines. Nulls are written, so that a column of them is not lost. */
export function createEncoder(settings: EncoderSettings): Encoder {
  const marks = objectMarks(settings.fields, '\n');
  return lineEncoder(settings, {
    header: new Uint8Array(0),
    lines: ({ length, columns }, memory) =>
      weave(
        columns.map((column) => jsonCells(column, memory)),
        marks,
        length,
        memory,
      ),
    continues: (head) => /^(\xef\xbb\xbf)?\s*(\{[ \t]*["}]|$)/.test(head),
  });
}

function objectMarks(fields: readonly Field[], after: string): Uint8Array[] {
  const keys = fields.map(({ name }, at) => `${at === 0 ? '{' : ','}${JSON.stringify(name)}:`);
  return [...keys, `${keys.length === 0 ? '{' : ''}}${after}`].map(encodeText);
}

function jsonCells(vector: Vector, memory: Memory): Cells {
  const validity = vector.type.kind === 'null' ? zeroed(Uint8Array, vector.length, memory) : vector.validity;
  return spellNulls(valueCells(vector, memory), validity, NULL_WORD, memory);
}

function valueCells(vector: Vector, memory: Memory): Cells {
  switch (vector.encoding) {
    case 'fixed':
      return scalarCells(vector, { quote: '"', isIso: true }, memory);
    case 'bytes':
    case 'dictionary':
      return stringCells(plainText(vector.type.kind === 'binary' ? toBase64(vector, memory) : vector, memory), memory);
    case 'list':
      return arrayCells(vector, memory);
    case 'struct': {
      const fields = vector.fields.map((field) => jsonCells(field, memory));
      return weave(fields, objectMarks((vector.type as StructType).fields, ''), vector.length, memory);
    }
  }
}

function toBase64(vector: Vector, memory: Memory): TextVector {
  const texts = readValues(vector).map((value) =>
    value === null ? null : bytesOf(value as Uint8Array).toString('base64'),
  );
  return buildVector(STRING, texts, memory) as TextVector;
}

function stringCells({ length, validity, offsets: starts, bytes: source }: BytesVector, memory: Memory): Cells {
  let size = 2 * length;
  for (let from = starts[0]; from < starts[length]; from++) size += ESCAPED_SIZES[source[from]];
  const cells = allocateCells(length, size, memory);
  const { offsets, bytes } = cells;
  for (let row = 0, at = 0; row < length; offsets[++row] = at) {
    if (!isValid(validity, row)) continue;
    bytes[at++] = QUOTE;
    for (let from = starts[row], end = starts[row + 1]; from < end; from++) {
      const byte = source[from];
      if (ESCAPED_SIZES[byte] === 1) bytes[at] = byte;
      else bytes.set(ESCAPES[byte], at);
      at += ESCAPED_SIZES[byte];
    }
    bytes[at++] = QUOTE;
  }
  return cells;
}

function arrayCells({ length, offsets: starts, elements }: ListVector, memory: Memory): Cells {
  const first = starts[0];
  const count = starts[length] - first;
  const inner = jsonCells(sliceVector(elements, first, first + count), memory);
  const cells = allocateCells(length, inner.offsets[count] + count + 2 * length, memory);
  const { offsets, bytes } = cells;
  for (let row = 0, element = 0, at = 0; row < length; offsets[++row] = at) {
    bytes[at++] = OPEN_BRACKET;
    for (const start = element; element < starts[row + 1] - first; element++) {
      if (element > start) bytes[at++] = COMMA;
      const size = inner.offsets[element + 1] - inner.offsets[element];
      copyBytes(bytes, at, inner.bytes, inner.offsets[element], size);
      at += size;
    }
    bytes[at++] = CLOSE_BRACKET;
  }
  return cells;
}
