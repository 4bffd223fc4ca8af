import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { MillraceError } from '@millrace/core';
import type { Reply, Requests } from './protocol.js';

/** The harness's end of `protocol.ts`. */
export class EngineProcess {
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  readonly #lines: AsyncIterator<string>;
  /** Resolves to how the process ended. */
  readonly #ended: Promise<string>;

  constructor([program, ...args]: readonly string[]) {
    const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.#child = child;
    this.#lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    this.#ended = new Promise((resolve) => {
      child.on('error', (error) => resolve(`could not start: ${error.message}`));
      child.on('close', (status, signal) => resolve(`ended with ${signal ?? `status ${status}`}`));
    });
    // A write to a process that has died fails, and `request` reports the death itself.
    child.stdin.on('error', () => {});
  }

  async request<Kind extends keyof Requests>(kind: Kind, input?: unknown): Promise<Requests[Kind]> {
    this.#child.stdin.write(`${JSON.stringify({ kind, input })}\n`);
    const line = await this.#lines.next();
    const reply: Reply = line.done ? { error: `Its process ${await this.#ended}.` } : JSON.parse(line.value);
    if ('error' in reply) throw new MillraceError('ENGINE_FAILED', reply.error);
    return reply as Requests[Kind];
  }

  async close(): Promise<void> {
    this.#child.stdin.end();
    await this.#ended;
  }
}
