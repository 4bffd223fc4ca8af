// Installs and builds with nothing but Node and npm. It is quiet unless a step fails.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

function step(title, command) {
  process.stderr.write(`${title}…\n`);
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' };
  const { status, stdout, stderr } = spawnSync(command, { cwd: root, env, shell: true, encoding: 'utf8' });
  if (status === 0) return;
  process.stderr.write(`${stdout}${stderr}\n"${command}" failed.\n`);
  process.exit(1);
}

step('Installing', `npx --yes ${packageManager} install --frozen-lockfile --config.confirm-modules-purge=false`);
step('Building', 'npx --no turbo run build --output-logs=errors-only');
