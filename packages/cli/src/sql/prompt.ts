import { createInterface, type Interface } from 'node:readline';
import type { Session } from '@millrace/core';
import { OUTPUT_FORMATS, type OutputFormat, type SqlFlags } from '../options.js';
import { describeError, printError, printNote } from '../terminal/messages.js';
import { UsageError } from '../usage.js';
import { HISTORY_SIZE, History } from './history.js';
import { runStatement } from './run-statement.js';
import { onOneLine, splitStatements } from './statements.js';

const HELP = `End a query with a semicolon. Tab completes names, and Ctrl-C cancels.
.tables        list the views
.schema VIEW   list a view's columns
.format NAME   print rows as ${OUTPUT_FORMATS.join(', ')}
.quit          leave, as Ctrl-D does`;

/** Reads statements from a terminal until it is left. An error ends only its statement. */
export class Prompt {
  readonly #session: Session;
  readonly #flags: SqlFlags;
  readonly #history = new History();
  /** readline's own list, which would otherwise have each line of a statement as an entry. */
  #recalled = this.#history.newestFirst;
  #format: OutputFormat | undefined;
  #unfinished = '';
  #running: AbortController | undefined;

  constructor(session: Session, flags: SqlFlags) {
    this.#session = session;
    this.#flags = flags;
    this.#format = flags.format;
  }

  async run(): Promise<void> {
    printNote(`Views: ${this.#views().join(', ') || 'none'}. End a query with a semicolon, or type .help.`);
    const lines = createInterface({
      input: process.stdin,
      output: process.stderr,
      history: this.#recalled,
      historySize: HISTORY_SIZE,
      completer: (line: string) => this.#complete(line),
    });
    let isOpen = true;
    const ask = (): void => {
      lines.setPrompt(this.#unfinished === '' ? 'millrace> ' : '     ...> ');
      if (isOpen) lines.prompt();
    };
    lines.on('close', () => (isOpen = false));
    lines.on('history', (recalled) => (this.#recalled = recalled));
    lines.on('SIGINT', () => (this.#running ? this.#running.abort() : this.#discard(lines, ask)));
    ask();
    for await (const line of lines) {
      if (this.#unfinished === '' && /^\s*(\.?(quit|exit)|\\q)\s*;?\s*$/i.test(line)) return lines.close();
      await this.#take(line);
      ask();
    }
    // Ctrl-D leaves the cursor behind the prompt.
    printNote('');
  }

  async #take(line: string): Promise<void> {
    this.#running = new AbortController();
    const { signal } = this.#running;
    try {
      if (this.#unfinished === '' && line.trimStart().startsWith('.')) return this.#command(line);
      const { statements, rest } = splitStatements(`${this.#unfinished}${line}\n`);
      this.#unfinished = rest;
      for (const statement of statements) this.#history.add(onOneLine(statement));
      if (statements.length > 0) this.#recalled.splice(0, Infinity, ...this.#history.newestFirst);
      for (const statement of statements)
        await runStatement(this.#session, statement, { format: this.#format, maxRows: this.#flags.maxRows, signal });
    } catch (error) {
      this.#unfinished = '';
      if (signal.aborted) printNote('Cancelled.');
      else printError(describeError(error, this.#flags.verbose === true));
    } finally {
      this.#running = undefined;
    }
  }

  #command(line: string): void {
    const [name, argument] = line.replace(/;\s*$/, '').trim().split(/\s+/);
    const format = OUTPUT_FORMATS.find((known) => known === argument);
    if (name === '.help') printNote(HELP);
    else if (name === '.tables') console.log(this.#views().join('\n'));
    else if (name === '.schema' && argument !== undefined) this.#session.table(argument).printSchema();
    else if (name === '.format' && format !== undefined) this.#format = format;
    else throw new UsageError(`There is no command "${line.trim()}".\n${HELP}`);
  }

  #discard(lines: Interface, ask: () => void): void {
    if (this.#unfinished === '' && lines.line === '') printNote('\nTo leave, press Ctrl-D or type .quit.');
    this.#unfinished = '';
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
    ask();
  }

  #complete(line: string): [string[], string] {
    const [word] = /[\p{L}\p{N}_]*$/u.exec(line) ?? [''];
    const names = new Set(this.#views().flatMap((view) => [view, ...this.#session.table(view).columns]));
    return [[...names].filter((name) => word !== '' && name.startsWith(word) && !/\p{Cc}/u.test(name)), word];
  }

  #views(): string[] {
    return this.#session.catalog.listTables();
  }
}
