import type { DataFrame, Session } from '@millrace/core';
import type { RecommenderModel } from '@millrace/ml';
import type { ReadFlags } from '../options.js';
import { byPosition, isUnnamed } from './columns.js';
import { readFile } from './read-file.js';

/**
 * A file about the model's items, with the id first: the column named like the model's, or else the first. In a
 * file without a header, the next text is the title, and one more column of text is the genres.
 */
export async function readItems(
  session: Session,
  path: string,
  model: RecommenderModel,
  flags: ReadFlags,
): Promise<DataFrame> {
  const { itemCol } = model.options;
  const { numbered, columns } = byPosition(await readFile(session, path, flags));
  if (isUnnamed(columns)) {
    const texts = columns.slice(1).filter(({ type }) => type === 'string');
    const names = ['title', 'genres'].slice(0, texts.length > 2 ? 1 : texts.length);
    return numbered.select(columns[0].values.as(itemCol), ...names.map((name, at) => texts[at].values.as(name)));
  }
  const id = columns.find(({ name }) => name.toLowerCase() === itemCol.toLowerCase()) ?? columns[0];
  const ordered = [id, ...columns.filter((column) => column !== id)];
  return numbered.select(...ordered.map(({ name, values }) => values.as(name)));
}
