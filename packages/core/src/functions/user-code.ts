import { internalError } from '../errors/millrace-error.js';
import { type Exported, loadExported } from '../stage/exported.js';
import type { Kernel } from './definition.js';

/** A user's JavaScript function, as plain data. It is in no registry, so SQL text can never make or reach one. */
export interface UserCode {
  readonly kind: 'userCode';
  /** Tells two functions apart, whatever their text. */
  readonly id: number;
  /** For column names, plans and errors. */
  readonly name: string;
  readonly from: { readonly source: string } | { readonly module: string; readonly export: string };
  readonly loader: Exported<(code: UserCode, bigint: boolean) => Promise<LoadedCode>>;
}

export interface LoadedCode {
  readonly run: (...args: unknown[]) => unknown;
  /** Calls `run` for each row, with JavaScript values. */
  readonly kernel: Kernel;
}

const loaded = new WeakMap<UserCode, LoadedCode>();

/** All the user code in some plain data, such as the steps of a pipeline. */
export function userCodeIn(data: unknown, found: UserCode[] = []): UserCode[] {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return found;
  if ((data as Partial<UserCode>).kind === 'userCode') found.push(data as UserCode);
  else for (const part of Object.values(data)) userCodeIn(part, found);
  return found;
}

/** Loops are written without waiting, so a task first loads all the code that it may meet. */
export async function loadUserCode(data: unknown, bigint: boolean): Promise<void> {
  for (const code of userCodeIn(data)) {
    if (!loaded.has(code)) loaded.set(code, await (await loadExported(code.loader))(code, bigint));
  }
}

export function loadedCode(code: UserCode): LoadedCode {
  const result = loaded.get(code);
  if (result === undefined) throw internalError(`The function ${code.name} was reached before it was loaded`);
  return result;
}
