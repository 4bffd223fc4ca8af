import type { Argv, Options } from 'yargs';
import {
  CLUSTER_OPTIONS,
  JOB_VIEW_OPTIONS,
  MODEL_OPTIONS,
  READ_OPTIONS,
  RECOMMEND_OPTIONS,
  SERVE_OPTIONS,
  SESSION_OPTIONS,
  SQL_OPTIONS,
  TRAIN_OPTIONS,
} from './options.js';

/** Gives the parser its commands. The chosen one is handed to `choose`, and imports its code only when it is called. */
export function withCommands(parser: Argv, choose: (command: () => Promise<void>) => void): Argv {
  return parser
    .command(
      'run <script>',
      'Run a TypeScript or JavaScript file',
      (command) =>
        command
          .positional('script', required('Its default export, if any, is called with { session, args }'))
          .options(WATCHED_SESSION)
          .options(grouped('The session:', CLUSTER_OPTIONS))
          .example('$0 run job.ts -- ratings.csv 10', 'What follows -- is passed as args'),
      (flags) => choose(async () => (await import('./run/run.js')).run(flags.script, textsOf(flags['--']), flags)),
    )
    .command(
      'sql [query] [files..]',
      'Query files, or open a prompt',
      (command) =>
        command
          .positional('query', { type: 'string', describe: 'Without one, statements are read from the input' })
          .positional('files', { type: 'string', array: true, describe: 'Each is a view named after it; or name=path' })
          .options(SQL_OPTIONS)
          .options(WATCHED_SESSION)
          .options(READING)
          .example("$0 sql 'select count(*) from ratings' ratings.csv", '')
          .example("$0 sql 'select * from r' r='logs/*.json' --format csv", '')
          .example('$0 sql ratings.csv movies.csv', 'A prompt over two views'),
      (flags) => {
        const words = [[flags.query ?? []].flat(), flags.files, flags['--']].flatMap(textsOf);
        choose(async () => (await import('./sql/sql.js')).sql(words, flags));
      },
    )
    .command(
      'describe <file>',
      "Show a file's format, columns and statistics",
      (command) =>
        command
          .positional('file', required('A file, folder or glob'))
          .options(SESSION)
          .options(READING)
          .example('$0 describe ratings.csv', ''),
      (flags) => choose(async () => (await import('./describe/describe.js')).describe(flags.file, flags)),
    )
    .command(
      'train <ratings>',
      'Fit a recommender, score it and save it',
      (command) =>
        command
          .positional('ratings', required('A file with a user, an item and perhaps a rating in each row'))
          .options(TRAIN_OPTIONS)
          .options(grouped('The model:', MODEL_OPTIONS))
          .options(WATCHED_SESSION)
          .options(READING)
          .example('$0 train ratings.csv --out movies.model --tune', '')
          .example('$0 train plays.tsv --out songs.model --implicit', '')
          .example('$0 train log.csv -o m.model --user-col 2 --item-col sku', ''),
      (flags) => choose(async () => (await import('./train/train.js')).train(flags.ratings, flags)),
    )
    .command(
      'recommend <model>',
      "Print one user's recommendations",
      (command) =>
        command
          .positional('model', required('A saved model'))
          .options(RECOMMEND_OPTIONS)
          .options(SESSION)
          .options(READING)
          .example('$0 recommend movies.model --user 37 --items movies.csv -k 5', ''),
      (flags) => choose(async () => (await import('./recommend.js')).recommend(flags.model, flags)),
    )
    .command(
      'serve <model>',
      'Serve a dashboard and a JSON API',
      (command) =>
        command
          .positional('model', required('A saved model'))
          .options(SERVE_OPTIONS)
          .options(SESSION)
          .options(READING)
          .example('$0 serve movies.model --items movies.csv --port 8080', ''),
      (flags) => choose(async () => (await import('./serve.js')).serve(flags.model, flags)),
    )
    .parserConfiguration(PARSING);
}

/** An id such as 007 must stay as it was typed. */
const PARSING = {
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'dot-notation': false,
  'populate--': true,
};
const SESSION = grouped('The session:', SESSION_OPTIONS);
const WATCHED_SESSION = grouped('The session:', { ...SESSION_OPTIONS, ...JOB_VIEW_OPTIONS });
const READING = grouped('Reading files (detected unless given):', READ_OPTIONS);

function required(describe: string) {
  return { type: 'string', demandOption: true, describe } as const;
}

function grouped<Group extends Record<string, Options>>(group: string, options: Group): Group {
  return Object.fromEntries(Object.entries(options).map(([name, option]) => [name, { ...option, group }])) as never;
}

function textsOf(list: unknown): string[] {
  return Array.isArray(list) ? list.map(String) : [];
}
