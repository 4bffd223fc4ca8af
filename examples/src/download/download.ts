import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { MillraceError } from '@millrace/core';
import { makeFolder, wrongUsage } from '../command-line.js';
import { findDataFolders } from '../data/find.js';
import { fetchChecked } from './fetch-checked.js';
import { unzip } from './unzip.js';

const GROUPLENS = 'https://files.grouplens.org/datasets/movielens';

/** Each edition, with the extension of the README that holds its licence. */
const README_TYPES = new Map([
  ['ml-latest-small', 'html'],
  ['ml-latest', 'html'],
  ['ml-100k', 'txt'],
  ['ml-1m', 'txt'],
  ['ml-10m', 'html'],
  ['ml-20m', 'html'],
  ['ml-25m', 'html'],
  ['ml-32m', 'html'],
]);

export const DOWNLOADS = [...README_TYPES.keys()];

/** Fetches an edition into `parent/name` and gives that path. The folder appears whole or not at all. */
export async function download(name: string, parent: string): Promise<string> {
  if (!README_TYPES.has(name)) {
    throw wrongUsage(`There is no edition "${name}" to download. The editions are: ${DOWNLOADS.join(', ')}.`);
  }
  const target = join(parent, name);
  if (existsSync(target)) {
    console.error(`${target} is already there. To download it again, remove it.`);
    return target;
  }
  const server = (process.env.MILLRACE_MOVIELENS_URL || GROUPLENS).replace(/\/+$/, '');
  await showLicence(name, `${server}/${name}-README.${README_TYPES.get(name)}`);

  makeFolder(parent, '--data');
  const staging = mkdtempSync(join(parent, '.download-'));
  const cleanUp = () => rmSync(staging, { recursive: true, force: true });
  const onInterrupt = () => {
    cleanUp();
    process.exit(130);
  };
  process.once('SIGINT', onInterrupt);
  try {
    const [archive, unpacked] = [join(staging, `${name}.zip`), join(staging, name)];
    await fetchChecked(`${server}/${name}.zip`, archive);
    await unzip(archive, unpacked);
    renameSync(findDataFolders(unpacked)[0].path, target);
  } finally {
    process.off('SIGINT', onInterrupt);
    cleanUp();
  }
  console.error(`Unpacked into ${target}`);
  return target;
}

/** At a terminal it also waits for a yes. */
async function showLicence(name: string, readme: string): Promise<void> {
  console.error(`${name} is the work of GroupLens Research at the University of Minnesota. Its licence, in short:
  - It is for research. Commercial use needs GroupLens's permission.
  - Publications must cite it (Harper and Konstan 2015, https://doi.org/10.1145/2827872), and claim no endorsement.
  - Most editions may not be passed on without permission.
  - It comes with no warranty.
The terms that bind you are in ${readme}
`);
  if (!process.stdin.isTTY) return;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question('Download it on those terms? [y/N] ').finally(() => terminal.close());
  if (!/^y(es)?$/i.test(answer.trim())) throw new MillraceError('OPERATION_CANCELED', 'Nothing was downloaded.');
}
