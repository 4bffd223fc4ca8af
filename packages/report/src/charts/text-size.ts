export const FONT_SIZE = 12;
export const LINE_HEIGHT = 14;

/** Widths in ems, a little above Arial's. There is no browser here to measure in. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.25],
  [/[ftI.,:;!/ [\]]/, 0.3],
  [/[r()"*-]/, 0.36],
  [/[cksvxyzJ]/, 0.52],
  [/[mM%]/, 0.88],
  [/[A-VX-Zw&]/, 0.75],
  [/[ -?^-~]/, 0.58],
  [/[\u00a0-\u052f]/, 0.72],
];
const WIDEST = 1.05;

export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? WIDEST;
  return ems * size;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
}

/** The text on one line, cut with an ellipsis if it is wider than `room`. */
export function fitText(text: string, room: number): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ');
  if (textWidth(line) <= room) return line;
  let kept = '';
  for (const character of line) {
    if (textWidth(`${kept}${character}…`) > room) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}
