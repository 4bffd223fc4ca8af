import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawPage } from './page.js';
import type { Results } from './results.js';
import { judgeTargets } from './targets.js';

/** Replaces the files of the results so far, and gives the path of the page. */
export async function saveResults(
  results: Results,
  { outFolder, json }: { outFolder: string; json?: string },
): Promise<string> {
  const text = `${JSON.stringify({ ...results, targets: judgeTargets(results) }, null, 2)}\n`;
  const [file, page] = ['results.json', 'index.html'].map((name) => join(outFolder, name));
  const partial = `${file}.${process.pid}.partial`;
  writeFileSync(partial, text);
  renameSync(partial, file);
  if (json) writeFileSync(json, text);
  await (await drawPage(results)).save(page);
  return page;
}
