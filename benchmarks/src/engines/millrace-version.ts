import { readFileSync } from 'node:fs';

const manifest = new URL('../package.json', import.meta.resolve('@millrace/core'));

export const MILLRACE_VERSION: string = JSON.parse(readFileSync(manifest, 'utf8')).version;
