// `npm run spark`: a Spark Connect server on loopback, until it is interrupted.
import { parseArgs } from 'node:util';
import { SparkSetupError, startSpark } from './start.js';

const USAGE = `npm run spark -- [--port 15002] [--master 'local[*]'] [--conf name=value]…

Set SPARK_CONNECT_AUTHENTICATE_TOKEN to have the server ask for that token.`;

function readOptions() {
  try {
    const { values } = parseArgs({
      options: {
        port: { type: 'string', default: '15002' },
        master: { type: 'string' },
        conf: { type: 'string', multiple: true, default: [] },
        help: { type: 'boolean' },
      },
    });
    if (!/^\d+$/.test(values.port) || Number(values.port) > 65_535) throw new Error('--port must be from 0 to 65535.');
    if (!values.conf.every((pair) => pair.indexOf('=') > 0)) throw new Error('--conf takes name=value.');
    return values;
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    return process.exit(2);
  }
}

async function serve({ port, master, conf }: ReturnType<typeof readOptions>): Promise<void> {
  const settings = Object.fromEntries(conf.map((pair) => pair.split(/=(.*)/s, 2)));
  const token = process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN;
  const server = await startSpark({ master, port: Number(port), token, settings });
  console.log(`Spark is ready at ${server.url.split('/;')[0]}. Press Ctrl+C to stop it.`);
  const interrupted = new Promise<void>((resolve) =>
    process.on('SIGINT', () => resolve()).on('SIGTERM', () => resolve()),
  );
  const log = await Promise.race([server.ended, interrupted]);
  if (log !== undefined) throw new SparkSetupError(`Spark has ended. Its log ends:\n${log}`);
  await server.stop();
}

const options = readOptions();
if (options.help) console.log(USAGE);
else {
  await serve(options).catch((error) => {
    console.error(error instanceof SparkSetupError ? error.message : error);
    process.exitCode = 1;
  });
}
