import { type Column, col, type DataFrame } from '@millrace/core';

export interface FrameColumn {
  readonly name: string;
  readonly type: string;
  /** Its values in `numbered`. */
  readonly values: Column;
}

/** A frame's columns by position, since a name may be repeated, or hold a dot or a backquote. */
export function byPosition(df: DataFrame): { numbered: DataFrame; columns: FrameColumn[] } {
  const numbered: DataFrame = df.toDF(...df.columns.map((_, at) => `c${at}`));
  const { schema } = numbered;
  return { numbered, columns: df.columns.map((name, at) => ({ name, type: schema[`c${at}`], values: col(`c${at}`) })) };
}

/** Whether the reader made the names up, as it does for a file without a header. */
export function isUnnamed(columns: readonly FrameColumn[]): boolean {
  return columns.every(({ name }, at) => name === `_c${at}`);
}

export function holdsNumbers({ type }: FrameColumn): boolean {
  return ['int', 'long', 'float', 'double'].includes(type);
}

export function holdsNested({ type }: FrameColumn): boolean {
  return /^(array|struct)</.test(type);
}
