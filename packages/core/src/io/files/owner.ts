// A temporary folder's name says which process owns it, so that others can remove it once that process is dead.

import { createHash } from 'node:crypto';
import { lstatSync, readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';

/** A live owner touches its folders every hour. */
const SILENCE_MS = 7 * 24 * 60 * 60 * 1000;
const OWNER = /^([0-9a-f]{12})_([1-9]\d{0,8})_(\d+)-/;
const UNKNOWN_START = '0';

let ownRealm: string | undefined;

/** `realm_pid_start`. A process id has a meaning only in its realm, and even there it is used again. */
export function ownerName(): string {
  return `${realm()}_${process.pid}_${startOf(process.pid)}`;
}

/**
 * Whether the folder is this user's, and its owner has ended. `ownerAndRest` is the part of its name from the owner
 * on, with a hyphen after that.
 */
export function isAbandoned(folder: string, ownerAndRest: string): boolean {
  const [, itsRealm, pid, start] = OWNER.exec(ownerAndRest) ?? [];
  const stats = itsRealm === undefined ? undefined : orUnknown(() => lstatSync(folder));
  if (!stats?.isDirectory() || (process.getuid && stats.uid !== process.getuid())) return false;
  if (itsRealm !== realm()) return Date.now() - stats.mtimeMs > SILENCE_MS;
  if (!isRunning(Number(pid))) return true;
  const actualStart = startOf(Number(pid));
  return start !== actualStart && start !== UNKNOWN_START && actualStart !== UNKNOWN_START;
}

/** Processes of one realm see the same ids: on Linux those of one boot and one container, elsewhere of one host. */
function realm(): string {
  const facts = (): (string | undefined)[] => [
    orUnknown(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8')) ?? hostname(),
    orUnknown(() => readlinkSync('/proc/self/ns/pid')) ?? hostname(),
    orUnknown(() => readlinkSync('/proc/self/ns/time')),
  ];
  ownRealm ??= createHash('sha256').update(JSON.stringify(facts())).digest('hex').slice(0, 12);
  return ownRealm;
}

/** In clock ticks since the boot. Only Linux tells, and only if /proc is that of this container. */
function startOf(pid: number): string {
  if (orUnknown(() => readlinkSync('/proc/self')) !== String(process.pid)) return UNKNOWN_START;
  const stat = orUnknown(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  // It is field 22. Field 2 is a name in brackets, which may hold anything.
  return stat?.slice(stat.lastIndexOf(')') + 2).split(' ')[19] ?? UNKNOWN_START;
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

function orUnknown<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
