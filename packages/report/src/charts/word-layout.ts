import { FONT_SIZE, fitText, textWidth } from './text-size.js';

export interface Word {
  readonly text: string;
  readonly weight: number;
}

/** A word with the centre and the sides of its box. */
export interface PlacedWord extends Word {
  readonly size: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const PADDING = 5;
const LINE_SPACING = 1.16;
/** In pixels: how far apart the spiral's turns are, and its trial points. */
const SPIRAL_STEP = 5;

function overlap(a: PlacedWord, b: PlacedWord): boolean {
  return Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
}

/**
 * Puts each word, heaviest first, at the first free point of a spiral around (0, 0). The cloud keeps within `width`
 * and grows as tall as it must, so no word is dropped. The libraries that do this need a canvas to measure text.
 */
export function placeWords(words: readonly Word[], width: number): PlacedWord[] {
  const largest = 22 + width / 22;
  const stretch = Math.max(width / 300, 1);
  const [heaviest, lightest] = [words[0], words[words.length - 1]].map(({ weight }) => Math.sqrt(weight));
  const placed: PlacedWord[] = [];
  for (const word of words) {
    const share = heaviest === lightest ? 0.25 : (Math.sqrt(word.weight) - lightest) / (heaviest - lightest);
    const room = width - 2 * PADDING;
    const text = fitText(word.text, room);
    const size = Math.floor(Math.min(FONT_SIZE + share * (largest - FONT_SIZE), room / textWidth(text, 1)));
    const box = {
      ...word,
      text,
      size,
      x: 0,
      y: 0,
      width: textWidth(text, size) + PADDING,
      height: size * LINE_SPACING,
    };
    const reach = (width - box.width) / 2;
    for (let angle = 0; placed.some((other) => overlap(box, other)); ) {
      const radius = (SPIRAL_STEP * angle) / (2 * Math.PI);
      box.x = Math.max(-reach, Math.min(reach, stretch * radius * Math.cos(angle)));
      box.y = radius * Math.sin(angle);
      angle += SPIRAL_STEP / Math.max(radius, SPIRAL_STEP);
    }
    placed.push(box);
  }
  return placed;
}
