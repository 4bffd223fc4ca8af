// Serve a model from node:http. Usage: npx tsx examples/scripts/serve.ts DIR [MODEL] [PORT]
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createSession } from '@millrace/core';
import { ALS, loadModel } from '@millrace/ml';

const [folder = '.', file = 'out/movies.model', port = '8080'] = process.argv.slice(2);

// Fit and save. This half would usually be a nightly job of its own.
const session = createSession();
const ratings = await session.read.csv(`${folder}/ratings.csv`);
await (await new ALS({ userCol: 'userId', itemCol: 'movieId' }).fit(ratings)).save(file);
await session.stop();

// Serve. A loaded model needs no session and no worker, and `recommend` is synchronous.
const model = await loadModel(file);
const server = createServer((request, response) => {
  const id = /^\/users\/(\d{1,9})$/.exec(request.url ?? '')?.[1];
  const known = id !== undefined && model.hasUser(Number(id));
  response.writeHead(known ? 200 : 404, { 'content-type': 'application/json' });
  response.end(JSON.stringify(known ? { items: model.recommend(Number(id), 10) } : { error: 'No such user' }));
});
server.listen(Number(port), '127.0.0.1', () => {
  console.log(`Try http://127.0.0.1:${(server.address() as AddressInfo).port}/users/1`);
});
