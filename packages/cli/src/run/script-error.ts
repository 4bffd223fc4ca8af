import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { callSiteOf } from './call-sites.js';

const FRAME = /^ {4}at (?:async )?(?:.*? \()?((?:file:|\/|[A-Z]:\\).*):(\d+):(\d+)\)?$/gm;
/** In a clone, Millrace's code is not under node_modules. Source maps lead from its dist to its src. */
const OWN_FOLDERS = ['cli', 'core', 'ml', 'postgres', 'report', 'spark', 'ui'].flatMap((name) =>
  ['src', 'dist'].map((folder) => fileURLToPath(new URL(`../../../${name}/${folder}/`, import.meta.url))),
);

interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The message, and the innermost line of the user's own code that led to it. */
export function describeScriptError(error: unknown): string {
  if (!(error instanceof Error)) return `The script threw ${inspect(error)}.`;
  const message = ['MillraceError', 'Error'].includes(error.name) ? error.message : String(error);
  const place = [...placesIn(error.stack), ...placesIn(callSiteOf(error))].find(isUsers);
  return place === undefined ? message : `${message}\n${excerpt(place)}`;
}

function placesIn(stack = ''): Place[] {
  return Array.from(stack.matchAll(FRAME), ([, file, line, column]) => ({
    file: file.startsWith('file:') ? fileURLToPath(file) : resolve(file),
    line: Number(line),
    column: Number(column),
  }));
}

function isUsers({ file }: Place): boolean {
  const isLibrary = file.includes(`${sep}node_modules${sep}`) || OWN_FOLDERS.some((folder) => file.startsWith(folder));
  return !isLibrary && existsSync(file);
}

function excerpt({ file, line, column }: Place): string {
  const text = (readFileSync(file, 'utf8').split(/\r?\n/)[line - 1] ?? '').replaceAll('\t', ' ');
  const near = relative('.', file);
  return `At ${near.startsWith('..') ? file : near}:${line}:${column}\n  | ${text}\n  | ${'^'.padStart(column)}`;
}
