import { join } from 'node:path';
import { type CsvWriter, Random, writeCsv } from '@millrace/examples/generate';
import type { ColumnType, Table } from './table.js';

export interface TableRecipe {
  readonly name: string;
  readonly columns: Readonly<Record<string, ColumnType>>;
  readonly bytes: number;
  readonly seed: number;
  write(writer: CsvWriter, random: Random): void;
}

export function generatedTable(folder: string, { name, columns, bytes, seed, write }: TableRecipe): Table {
  const path = join(folder, `${name}.csv`);
  const generate = () => writeCsv(path, Object.keys(columns), (writer) => write(writer, new Random(seed)));
  return { name, format: 'csv', path, columns, bytes, generate };
}

/** A double between 0 and 100, with six places. */
export function writeMeasure(writer: CsvWriter, random: Random): void {
  writer.decimal(random.below(100_000_000), 6);
}
