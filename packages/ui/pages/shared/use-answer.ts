import { useEffect, useState } from 'preact/hooks';

export interface Failure {
  readonly code: string;
  readonly error: string;
}

export interface Answer<Data> {
  /** The last that arrived. It stays while the next is loading, so that the page does not jump. */
  readonly data?: Data;
  readonly failure?: Failure;
  readonly isLoading: boolean;
  retry(): void;
}

interface Options<Data> {
  /** Makes it a POST. */
  readonly body?: unknown;
  /** Asks again for as long as this holds of the last data. */
  readonly repeatsWhile?: (data: Data | undefined) => boolean;
}

const REPEAT_MS = 500;
const REPEAT_AFTER_FAILURE_MS = 3000;
export const UNREACHABLE: Failure = { code: 'UNREACHABLE', error: 'The server does not answer. It may have stopped.' };

/** The JSON at a path. An answer to an earlier question never replaces that to a later one. */
export function useAnswer<Data>(path: string, { body, repeatsWhile }: Options<Data> = {}): Answer<Data> {
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{ question?: string; data?: Data; failure?: Failure }>({});
  const json = JSON.stringify(body);
  const question = `${attempt} ${path} ${json}`;
  useEffect(() => {
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const ask = async (): Promise<void> => {
      const outcome = await fetchJson<Data>(path, json, controller.signal);
      if (controller.signal.aborted) return;
      setLast(({ data }) => ({ question, data, ...outcome }));
      if (repeatsWhile?.(outcome.data)) timer = setTimeout(ask, outcome.failure ? REPEAT_AFTER_FAILURE_MS : REPEAT_MS);
    };
    ask();
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [question]);
  const isLoading = last.question !== question;
  const data = isLoading && last.failure ? undefined : last.data;
  return { data, failure: isLoading ? undefined : last.failure, isLoading, retry: () => setAttempt(attempt + 1) };
}

async function fetchJson<Data>(
  path: string,
  body: string | undefined,
  signal: AbortSignal,
): Promise<{ data?: Data; failure?: Failure }> {
  const post = body === undefined ? {} : { method: 'POST', body, headers: { 'content-type': 'application/json' } };
  try {
    const response = await fetch(path, { ...post, signal });
    return response.ok ? { data: await response.json() } : { failure: await response.json() };
  } catch {
    return { failure: UNREACHABLE };
  }
}
