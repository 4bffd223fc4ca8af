import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compile, folderInPackage, runNode } from '../support/compiler.js';

const pathOf = (name) => fileURLToPath(new URL(`../../../../${name}`, import.meta.url));
const read = (name) => readFileSync(pathOf(name), 'utf8');

test('the function reference is up to date: to renew it, run node scripts/function-reference.mjs', async () => {
  // The formatter pads tables.
  const unpadded = (text) => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---');
  const made = await runNode(pathOf('scripts/function-reference.mjs'), '--print');
  expect(unpadded(read('docs/functions.md'))).toBe(unpadded(made));
});

test.each(['dataframes.md', 'from-pyspark.md'])(
  'the code of %s compiles, and prints what the page shows',
  async (name) => {
    const blocks = (language) =>
      [...read(`docs/${name}`).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
        ([, body]) => body,
      );
    const folder = folderInPackage();
    const [modules, script] = [true, false].map((isModule) =>
      blocks('ts').filter((body) => body.startsWith('// ') === isModule),
    );
    for (const body of modules) writeFileSync(join(folder, body.slice(3, body.indexOf('\n'))), body);
    const file = join(folder, 'page.ts');
    writeFileSync(file, script.join('\n'));
    expect(await compile('--noEmit', file)).toBe('');
    expect(blocks('text')).not.toEqual([]);
    expect(await runNode('--import', 'tsx', file)).toBe(blocks('text').join(''));
  },
);
