import { runAsync, type Task } from './task.js';

/** Thrown by synchronous code that needs something which is still loading. Code that catches errors must pass it on. */
export class NotLoaded extends Error {
  override readonly name = 'NotLoaded';

  constructor(readonly loading: Promise<unknown>) {
    super('A part of compat-check was used before it was loaded.');
  }
}

const loaders: (() => Promise<unknown>)[] = [];

/**
 * Wraps an `import()`, so that the engine stays synchronous and a run loads only the parsers that it needs.
 * The getter throws `NotLoaded` until the module is there. Call this at a module's top level.
 */
export function lazy<T extends object>(load: () => Promise<T>): () => T {
  let loaded: T | undefined;
  let loading: Promise<T> | undefined;
  const start = (): Promise<T> => (loading ??= load().then((value) => (loaded = value)));
  loaders.push(start);
  return () => {
    if (loaded) return loaded;
    throw new NotLoaded(start());
  };
}

/** Runs work that can safely be repeated, loading what it turns out to need. */
export function* loading<T>(work: () => T): Task<T> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      yield error.loading;
    }
  }
}

export function whenLoaded<T>(work: () => T): Promise<T> {
  return runAsync(loading(work));
}

/** Loads everything, for a host that cannot wait later on. */
export async function loadAll(): Promise<void> {
  // A loaded module adds its own loaders while this loop runs.
  for (const start of loaders) await start();
}
