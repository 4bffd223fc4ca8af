import { createRequire } from 'node:module';
import { withCommands } from './commands.js';
import { endQuietlyWhenPipeCloses, fail } from './terminal/exit.js';
import { parser } from './usage.js';

const { version } = createRequire(import.meta.url)('../package.json');

let chosen: (() => Promise<void>) | undefined;
let isVerbose = false;

endQuietlyWhenPipeCloses();
process.on('uncaughtException', (error) => fail(error, isVerbose));

try {
  const commands = withCommands(parser(process.argv.slice(2), '$0 <command> [options]'), (command) => {
    chosen = command;
  });
  const { verbose } = await commands
    .scriptName('millrace')
    .locale('en')
    .completion('completion', 'Print a completion script for bash or zsh')
    .option('verbose', { type: 'boolean', describe: 'Show the stack trace of an error' })
    .version(version)
    .alias('help', 'h')
    .demandCommand(1, 'Name a command: run, sql, describe, train, recommend or serve.')
    .recommendCommands()
    .strict()
    .exitProcess(false)
    .example('$0 train ratings.csv --out movies.model', '')
    .example('$0 serve movies.model --items movies.csv', '')
    .example("$0 sql 'select count(*) from ratings' ratings.csv", '')
    .epilogue("For a command's options: $0 <command> --help")
    .parseAsync();
  isVerbose = verbose === true;
  await chosen?.();
} catch (error) {
  fail(error, isVerbose);
}
