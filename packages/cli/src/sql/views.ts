import { existsSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { UsageError } from '../usage.js';

export interface View {
  readonly name: string;
  readonly path: string;
}

/** Each argument is `name=path`, or a path that gives its view a name. */
export function viewsOf(files: readonly string[]): View[] {
  const views = new Map<string, View>();
  for (const view of files.map(viewOf)) {
    const other = views.get(view.name.toLowerCase());
    if (other !== undefined) {
      const clash = `${other.path} and ${view.path} would both be the view ${view.name}.`;
      throw new UsageError(`${clash} Name one of them, as in other=${view.path}.`);
    }
    views.set(view.name.toLowerCase(), view);
  }
  return [...views.values()];
}

function viewOf(file: string): View {
  if (existsSync(file)) return { name: nameOf(resolve(file).split(sep)), path: file };
  const [, name, path] = /^([\p{L}\p{N}_]+)=(.+)$/su.exec(file) ?? [];
  if (name !== undefined) return { name, path };
  return { name: nameOf(resolve(file.replace(/[*?[{].*/s, '')).split(sep)), path: file };
}

/** The last part of a path, without its extension, as a word: `my-ratings.csv.gz` gives `my_ratings`. */
function nameOf(parts: readonly string[]): string {
  const stem = (parts.at(-1) ?? '').replace(/(?<=.)\.\w+?(\.gz)?$/i, '');
  return stem.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_').replace(/(?<=.)_+$/, '') || 'data';
}
