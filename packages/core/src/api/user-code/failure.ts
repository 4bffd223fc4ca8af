import { inspect } from 'node:util';
import { MillraceError } from '../../errors/millrace-error.js';

/** What user code threw, with the frames of its stack. `call` names the function. */
export function userFailure(call: string, thrown: unknown): MillraceError {
  const reason = thrown instanceof Error ? String(thrown) : inspect(thrown);
  const failure = new MillraceError('FAILED_EXECUTE_UDF', `${call} failed with ${reason}`);
  const frames = thrown instanceof Error ? thrown.stack?.match(/^ {4}at .*$/gm) : undefined;
  if (frames) failure.stack = [String(failure), ...frames].join('\n');
  return failure;
}
