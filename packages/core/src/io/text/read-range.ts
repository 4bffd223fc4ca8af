import { buildVector } from '../../columnar/build-vector.js';
import { MillraceError } from '../../errors/millrace-error.js';
import type { Batches } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { guessEncoding } from './guess-encoding.js';
import { REJECTS_SCHEMA, RejectLog } from './malformed.js';
import { RangePass, type TextCommon } from './range-pass.js';
import { Misfit, type RecordParser } from './record-parser.js';
import type { TextRange } from './text-file.js';

// The tasks that run over a range of a text file, whatever its format.

export async function* readRange(range: TextRange, common: TextCommon, context: TaskContext): Batches {
  const { file, encoding } = common.files[range.file];
  const log = new RejectLog(common.mode, { stopsAtForeignText: encoding === undefined });
  const pass = new RangePass(range, common, context);
  let wasLeft = true;
  try {
    for await (const batch of pass.run(common.columns, log)) if (batch.length > 0) yield batch;
    wasLeft = false;
  } catch (thrown) {
    wasLeft = false;
    if (log.foreignText !== undefined) pass.note.encoding = await guessEncoding(Buffer.from(log.foreignText));
    if (!(thrown instanceof Misfit)) throw thrown;
    pass.note.findings = await surveyRange({ ...range, skip: pass.note.skip }, common, context);
    throw new MillraceError('SCHEMA_CHANGED', `A value in ${file.name} does not fit the type that was guessed.`);
  } finally {
    try {
      // The consumer has enough, but the next range's guess can be checked only against this one's true end.
      if (wasLeft && range.end < file.size) for await (const _ of pass.run([], new RejectLog('dropMalformed')));
    } finally {
      context.report(await pass.close(log));
    }
  }
}

/** Reads a range for the sake of its note alone. */
export async function checkRange(range: TextRange, common: TextCommon, context: TaskContext): Promise<void> {
  for await (const _ of readRange(range, common, context));
}

/** Learns the types of the well-formed records. */
export async function surveyRange<Plan, Findings>(
  range: TextRange,
  common: TextCommon<Plan, Findings>,
  context: TaskContext,
): Promise<Findings> {
  const log = new RejectLog('dropMalformed');
  const pass = new RangePass(range, common, context);
  try {
    for await (const _ of pass.run('survey', log)) if (pass.window.consumed > common.budget) break;
    return (pass.parser as RecordParser<Findings>).findings();
  } finally {
    context.report(await pass.close(log));
  }
}

/** Lists the malformed records of a range whose start and first line are known. */
export async function* readRejects(
  { range, line }: { readonly range: TextRange; readonly line: number },
  common: TextCommon,
  context: TaskContext,
): Batches {
  const log = new RejectLog('dropMalformed', { keepsAll: true });
  const { name } = common.files[range.file].file;
  const memory = context.scratch();
  const pass = new RangePass(range, common, context);
  try {
    for await (const _ of pass.run([], log)) {
      const rows = log.rejects.splice(0).map((reject) => [name, line + reject.line, reject.cause, reject.text]);
      const valuesOf = (column: number) => rows.map((row) => row[column]);
      memory.reset();
      const columns = common.columns.map((column) =>
        buildVector(REJECTS_SCHEMA[column].type, valuesOf(column), memory),
      );
      if (rows.length > 0) yield { length: rows.length, columns };
    }
  } finally {
    await pass.close(log);
  }
}
