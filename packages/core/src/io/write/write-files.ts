import { existsSync, mkdirSync, renameSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MillraceError } from '../../errors/millrace-error.js';
import { type Exported, exported } from '../../stage/exported.js';
import type { Job } from '../../stage/job.js';
import type { Sink } from '../../stage/source.js';
import { folderKeys } from '../files/folder-columns.js';
import { listFiles } from '../files/list-files.js';
import { markFinished, PART_PREFIX, realTarget } from '../files/publication.js';
import type { Encoder } from './encoder.js';
import { folderName } from './folder-names.js';
import { FORMATS } from './formats.js';
import { joinParts, resumeFile } from './one-file.js';
import type { WritePlan } from './options.js';
import { checkOverwritable } from './overwrite-guard.js';
import { recover, Staging } from './staging.js';
import { unwritable, writeFailure } from './write-errors.js';
import { type Part, type PartsSpec, writeParts } from './write-parts.js';

/** Feeds the frame's rows to a sink, and gives each task's output in the order of the rows. */
export type RunSink = (sink: Exported<Sink<PartsSpec, Part[]>>, spec: PartsSpec) => Promise<Part[][]>;

/** Nothing touches the target until every row has been written, so the frame may be reading it. */
export async function writeFiles(plan: WritePlan, job: Job, runSink: RunSink): Promise<void> {
  const { createEncoder } = await FORMATS[plan.format].load();
  const encoder = createEncoder(plan.settings, (message) => job.warn(message));
  try {
    const { target, old } = await prepareTarget(plan);
    const base = old && plan.isOneFile && plan.mode === 'append' ? await resumeFile(plan, target, encoder) : undefined;
    const staging = new Staging(target);
    job.defer(() => staging.remove());
    const sink = exported(new URL('./write-parts.js', import.meta.url).href, writeParts);
    const parts = (await runSink(sink, { plan, folder: staging.parts })).flat();
    if (plan.isOneFile) await joinParts(staging.output, base, parts, encoder, job.signal);
    job.signal.throwIfAborted();
    const isAddedTo = !plan.isOneFile && plan.mode === 'append' && existsSync(target);
    if (!plan.isOneFile) arrangeParts(plan, staging, parts);
    if (!plan.isOneFile && !isAddedTo) finishFolder(plan, staging, parts, encoder);
    base?.checkUnchanged();
    if (isAddedTo) staging.publishInto();
    else if (plan.mode === 'overwrite' || (old !== undefined && plan.isOneFile)) staging.publishOver();
    else staging.publishNew();
  } catch (thrown) {
    const { code, syscall } = (thrown ?? {}) as NodeJS.ErrnoException;
    throw code === 'EEXIST' && syscall === 'link' ? alreadyExists(plan) : writeFailure(plan.path, thrown);
  }
}

/** Finds the real path and what is there now, and fails if the mode does not allow a write to it. */
export async function prepareTarget(plan: WritePlan): Promise<{ target: string; old: Stats | undefined }> {
  try {
    const target = realTarget(plan.path);
    recover(target);
    const old = statSync(target, { throwIfNoEntry: false });
    if (old !== undefined) await checkTarget(plan, target, old);
    return { target, old };
  } catch (thrown) {
    throw writeFailure(plan.path, thrown);
  }
}

async function checkTarget(plan: WritePlan, target: string, old: Stats): Promise<void> {
  const { path, mode, isOneFile } = plan;
  if (!old.isFile() && !old.isDirectory()) throw unwritable(path, 'it is a pipe or a device. Write to a file');
  if (mode === 'error') throw alreadyExists(plan);
  if (mode === 'overwrite') return checkOverwritable(path, target);
  if (old.isFile() !== isOneFile) {
    throw unwritable(
      path,
      `it is a ${isOneFile ? 'folder, but is named as a file' : 'file, but is named as a folder'}`,
    );
  }
  if (isOneFile) return;
  const listing = await listFiles(target, FORMATS[plan.format].extensions, { warn: () => {} }).catch(() => undefined);
  const found = listing && folderKeys(listing.files).join(', ');
  if (found === undefined || found.toLowerCase() === plan.keys.map(({ name }) => name.toLowerCase()).join(', ')) return;
  throw unwritable(path, `it is partitioned by ${found || 'nothing'}. To append to it, partitionBy must be the same`);
}

function alreadyExists({ path }: WritePlan): MillraceError {
  return new MillraceError('PATH_ALREADY_EXISTS', `${path} already exists. Pass mode: 'overwrite' or 'append'.`);
}

/** Moves the parts into their folders. */
function arrangeParts(plan: WritePlan, staging: Staging, parts: readonly Part[]): void {
  const made = new Set<string>();
  if (parts.length === 0) mkdirSync(staging.output);
  for (const [at, { path, folders }] of parts.entries()) {
    if (!made.has(folders) && mkdirSync(join(staging.output, folders), { recursive: true }) === undefined) {
      throw unwritable(plan.path, `this file system does not tell ${folders} from a folder that differs in case`);
    }
    made.add(folders);
    renameSync(path, join(staging.output, folders + partName(plan, staging, at, parts.length)));
  }
}

/** An output without rows still has a part, which keeps its schema. */
function finishFolder(plan: WritePlan, staging: Staging, parts: readonly Part[], encoder: Encoder): void {
  if (parts.length === 0) {
    const folder = join(staging.output, ...plan.keys.map((key) => folderName(key, null)));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, partName(plan, staging, 0, 1)), Buffer.concat([encoder.header, encoder.footer([])]));
  }
  markFinished(staging.output);
}

/** Names sort as the rows do: by write, then by number. */
function partName({ format, settings }: WritePlan, { id }: Staging, number: number, count: number): string {
  const digits = String(number).padStart(Math.max(5, String(count).length), '0');
  const suffix = FORMATS[format].isText && settings.compression === 'gzip' ? '.gz' : '';
  return `${PART_PREFIX}${id}-${digits}.${settings.extension}${suffix}`;
}
