import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { MillraceError } from '@millrace/core';

const PROGRESS_EVERY_MS = 1000;

/** Saves `url` as `file`, and checks it against the MD5 sum that is published beside it. */
export async function fetchChecked(url: string, file: string): Promise<void> {
  try {
    const expected = /\b[\da-f]{32}\b/i.exec(await (await get(`${url}.md5`)).text())?.[0].toLowerCase();
    if (!expected) throw new Error(`${url}.md5 holds no checksum`);
    const actual = await save(await get(url), file);
    if (actual !== expected) throw new Error(`its MD5 sum is ${actual}, where ${expected} was published`);
  } catch (error) {
    const { message, cause } = error as Error;
    throw new MillraceError(
      'DOWNLOAD_FAILED',
      `Cannot download ${url}: ${(cause as Error | undefined)?.message || message}. ` +
        'Try again, or fetch and unpack it yourself and pass its folder as --data.',
      { cause: error },
    );
  }
}

async function get(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${url}`);
  return response;
}

/** Gives the MD5 sum of what it saved. */
async function save(response: Response, file: string): Promise<string> {
  const megabytes = (bytes: number) => (bytes / 1e6).toFixed(1);
  const length = Number(response.headers.get('content-length'));
  const hash = createHash('md5');
  let received = 0;
  const showProgress = () => {
    const line = `Downloaded ${megabytes(received)}${length ? ` of ${megabytes(length)}` : ''} MB`;
    process.stderr.write(process.stderr.isTTY ? `${line}\r` : `${line}\n`);
  };
  async function* chunks() {
    for await (const chunk of response.body ?? []) {
      hash.update(chunk);
      received += chunk.length;
      yield chunk;
    }
  }
  const timer = setInterval(showProgress, PROGRESS_EVERY_MS);
  try {
    await pipeline(chunks, createWriteStream(file));
  } finally {
    clearInterval(timer);
    showProgress();
    if (process.stderr.isTTY) process.stderr.write('\n');
  }
  return hash.digest('hex');
}
