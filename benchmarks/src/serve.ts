// Keeps serveModel busy from many clients, and prints its rate, errors and resident memory over time.

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { exitStatus, parser, textOption } from '@millrace/examples/command-line';
import Table from 'cli-table3';
import { parseCount } from './harness/options.js';
import { Clients, MIXES, type Tally } from './serving/clients.js';
import { saveGeneratedModel } from './serving/generated-model.js';

const USAGE = 'node benchmarks/dist/serve.js [options]';
const INTERVALS = 12;

function parseSettings(args: readonly string[]) {
  const parsed = parser(args, USAGE)
    .options({
      items: textOption('items', 'Items of the model [default: 62000]'),
      rank: textOption('rank', 'Its rank [default: 50]'),
      clients: textOption('clients', 'Connections, each with one request under way [default: 50]'),
      seconds: textOption('seconds', 'How long they go on [default: 60]'),
      route: { choices: Object.keys(MIXES), default: 'mixed', describe: 'What they ask for' },
    })
    .demandCommand(0, 0)
    .parseSync();
  return {
    items: parseCount('items', parsed.items, 200) ?? 62_000,
    rank: parseCount('rank', parsed.rank, 1) ?? 50,
    clients: parseCount('clients', parsed.clients, 1) ?? 50,
    seconds: parseCount('seconds', parsed.seconds, 1) ?? 60,
    route: parsed.route as keyof typeof MIXES,
  };
}

function figuresOf({ latencies, errors }: Tally, ms: number): string[] {
  const sorted = Float64Array.from(latencies).sort();
  const quantile = (share: number): string => sorted[Math.floor(share * sorted.length)]?.toFixed(1) ?? '';
  return [((1000 * sorted.length) / ms).toFixed(0), String(errors.length), quantile(0.5), quantile(0.99)];
}

async function measure(settings: ReturnType<typeof parseSettings>, folder: string): Promise<boolean> {
  const { items, rank, clients: connections, seconds, route } = settings;
  const path = join(folder, 'generated.model');
  console.error('Fitting a model on generated ratings…');
  const { users } = await saveGeneratedModel(path, items, rank);

  const server = fork(new URL('./serving/server.js', import.meta.url), [path, String(items)]);
  const ended = once(server, 'exit').then(() => Promise.reject(new Error('The server ended.')));
  const nextMessage = async (): Promise<unknown> => (await Promise.race([once(server, 'message'), ended]))[0];
  const url = (await nextMessage()) as string;
  const table = new Table({
    head: ['until second', 'requests/s', 'errors', 'median ms', '99% ms', 'resident MB'],
    colAligns: Array(6).fill('right'),
    style: { head: [], border: [], compact: true },
  });
  const tallies: Tally[] = [];
  const intervals = Math.min(INTERVALS, seconds);
  console.error(`Asking for ${seconds} s…`);
  const clients = new Clients(url, { connections, users, items, mix: MIXES[route] });
  const start = performance.now();
  let last = start;
  try {
    for (let interval = 1; interval <= intervals; interval++) {
      await setTimeout(Math.max(0, start + (1000 * seconds * interval) / intervals - performance.now()));
      server.send('memory');
      const megabytes = ((await nextMessage()) as number) / 2 ** 20;
      const [tally, now] = [clients.takeTally(), performance.now()];
      table.push([((now - start) / 1000).toFixed(0), ...figuresOf(tally, now - last), megabytes.toFixed(0)]);
      tallies.push(tally);
      last = now;
    }
  } finally {
    await clients.stop();
    server.kill();
  }
  // A request that never got its answer fails only now.
  const errors = [...tallies, clients.takeTally()].flatMap((tally) => tally.errors);
  table.push([
    'all',
    ...figuresOf({ latencies: tallies.flatMap((tally) => tally.latencies), errors }, last - start),
    '',
  ]);
  console.log(`serve, ${route}: ${items} generated items at rank ${rank}, ${connections} clients\n${table.toString()}`);
  for (const error of new Set(errors)) console.error(error);
  return errors.length === 0;
}

process.exitCode = await exitStatus(async () => {
  const settings = parseSettings(process.argv.slice(2));
  const folder = await mkdtemp(join(tmpdir(), 'millrace-serve-'));
  return measure(settings, folder).finally(() => rm(folder, { recursive: true }));
});
