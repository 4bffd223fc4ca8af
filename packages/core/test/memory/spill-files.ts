import { readdirSync } from 'node:fs';
import { join } from 'node:path';

export function spillFilesIn(tempDir) {
  return readdirSync(tempDir, { recursive: true })
    .filter((name) => name.endsWith('.arrows'))
    .map((name) => join(tempDir, name));
}
