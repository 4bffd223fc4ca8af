import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { ALS, loadModel } from '../../dist/index.js';
import { generateRatings, openFolder, openSession, ratingsFrame, seededRandom } from '../support.js';

/** How many of the kills must fall while a file is being written. */
const KILLS = Number(process.env.MILLRACE_TEST_KILLS ?? 3);
const session = openSession();
const folder = openFolder();
const [first, second, target] = ['first', 'second', 'target'].map((name) => join(folder, name));

/** Saves two models over each other for ever, and tells how many milliseconds the first two saves took. */
const SAVER = `
  const { loadModel } = await import(${JSON.stringify(new URL('../../dist/index.js', import.meta.url).href)});
  const [first, second, target] = process.argv.slice(1);
  const models = [await loadModel(second), await loadModel(first)];
  process.stdin.on('end', () => process.exit()).resume();
  for (let round = 0, start = performance.now(); ; round++) {
    for (const model of models) await model.save(target);
    if (round === 0) console.log(performance.now() - start);
  }`;

test('a process that is killed at any moment of a save leaves the old model or the new one', {
  timeout: 30_000 * KILLS,
}, async () => {
  const ratings = ratingsFrame(session, generateRatings({ users: 4000, count: 8000 }));
  await (await new ALS({ rank: 200, maxIter: 0 }).fit(ratings)).save(first);
  await (await new ALS({ rank: 300, maxIter: 0 }).fit(ratings)).save(second);
  const wholes = [readFileSync(first), readFileSync(second)];
  const random = seededRandom(6);
  copyFileSync(first, target);

  for (let [interrupted, tries] = [0, 0]; interrupted < KILLS; tries++) {
    expect(tries).toBeLessThan(30 + 10 * KILLS);
    const saver = spawn(process.execPath, ['--input-type=module', '-e', SAVER, first, second, target], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const exit = once(saver, 'exit');
    const [period] = await Promise.race([once(createInterface(saver.stdout), 'line'), exit]);
    await setTimeout(random() * period);
    saver.kill('SIGKILL');
    expect(await exit).toEqual([null, 'SIGKILL']);

    const found = readFileSync(target);
    expect(wholes.some((whole) => whole.equals(found))).toBe(true);
    expect([200, 300]).toContain((await loadModel(target)).rank);
    for (const name of readdirSync(folder).filter((entry) => entry.endsWith('.tmp'))) {
      rmSync(join(folder, name));
      interrupted++;
    }
  }
});
