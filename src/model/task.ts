/**
 * Work that is written once for hosts that can wait and hosts that cannot, as in Babel's gensync. It yields only
 * when its host has handed it a promise, so with a synchronous host it runs to its end at once.
 */
export type Task<T> = Generator<Promise<unknown>, T, unknown>;

/** The `await` of a task. */
export function* wait<T>(value: T | Promise<T>): Task<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

export async function runAsync<T>(task: Task<T>): Promise<T> {
  let step = task.next();
  while (!step.done) step = task.next(await step.value);
  return step.value;
}

export function runSync<T>(task: Task<T>): T {
  const step = task.next();
  if (!step.done) throw new Error('A synchronous check had to wait. Call loadAll() before it.');
  return step.value;
}
