// Not signal-exit, which would change how a process ends: it kills one whose own listener was added with `once`, and
// turns SIGXFSZ, which Node ignores so that a write can fail, into death.

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const cleanUps = new Set<() => void>();

/**
 * Calls `cleanUp`, which must not throw, if the process ends by itself or by a signal that nothing else handles. Gives
 * the function that calls this off.
 */
export function onExit(cleanUp: () => void): () => void {
  if (cleanUps.size === 0) {
    process.on('exit', cleanUpAll);
    for (const signal of SIGNALS) listen(signal);
  }
  cleanUps.add(cleanUp);
  return () => {
    if (!cleanUps.delete(cleanUp) || cleanUps.size > 0) return;
    process.off('exit', cleanUpAll);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}

function cleanUpAll(): void {
  for (const cleanUp of cleanUps) cleanUp();
}

/** Ahead of the others, so that it still sees those that listen once. */
function listen(signal: NodeJS.Signals): void {
  if (!process.listeners(signal).includes(onSignal)) process.prependListener(signal, onSignal);
}

function onSignal(signal: NodeJS.Signals): void {
  const others = process.listenerCount(signal) - 1;
  if (others === countSignalExits()) cleanUpAll();
  // Other listeners may count their company, so they find it as it would have been without this one.
  process.off(signal, onSignal);
  // Windows cannot send SIGHUP.
  if (others === 0) process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : signal);
  process.nextTick(() => cleanUps.size > 0 && listen(signal));
}

/** How many listeners belong to signal-exit 3 and 4, which many packages use. They end the process if they are alone. */
function countSignalExits(): number {
  const emitters: ({ count?: number } | undefined)[] = [
    Reflect.get(process, '__signal_exit_emitter__'),
    Reflect.get(globalThis, Symbol.for('signal-exit emitter')),
  ];
  return emitters.reduce((count: number, emitter) => count + (emitter?.count ?? 0), 0);
}
