/** Settles as `work` does, or fails with the signal's reason as soon as it fires. The work itself goes on. */
export function until<T>(signal: AbortSignal | undefined, work: Promise<T>): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}

const lastInLine = new WeakMap<object, Promise<unknown>>();

/** Runs `work` after all earlier work on the same connection, where two transactions would otherwise mix. */
export function inTurn<T>(connection: object, work: () => Promise<T>): Promise<T> {
  const result = (lastInLine.get(connection) ?? Promise.resolve()).then(work);
  lastInLine.set(connection, result.then(ignore, ignore));
  return result;
}

export function ignore(): void {}
