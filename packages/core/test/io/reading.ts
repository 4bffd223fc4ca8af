import { testSession } from '../support/sessions.js';
import { scratchFolder } from './scratch-folder.js';

/** Sends even the smallest file to the workers. */
export const ON_WORKERS = { inlineRows: 0 };

/** A session for the tests of one file, and short ways to read with it. */
export function reading(format: 'csv' | 'json', sessionOptions = {}, internal = {}) {
  const warnings: string[] = [];
  const session = testSession(
    { workers: 2, onWarning: (message) => warnings.push(message), ...sessionOptions },
    internal,
  );
  const { file, folder } = scratchFolder();

  const open = (path, options = {}) => session.read[format](path, options);
  /** The schema, the rows as arrays, and the warnings of reading and collecting. */
  const readPath = async (path, options = {}) => {
    warnings.length = 0;
    const frame = await open(path, options);
    const rows = (await frame.collect()).map((row) => frame.columns.map((name) => row[name]));
    return { schema: frame.schema, rows, warnings: [...warnings] };
  };
  const read = (content, options = {}) => readPath(file(content, `data.${format}`), options);
  /** The code and the message of the error that reading must end in. */
  const failure = (content, options = {}) =>
    read(content, options).then(
      () => 'no error',
      (error) => `${error.code}: ${error.message}`,
    );
  return { session, warnings, file, folder, open, readPath, read, failure };
}
