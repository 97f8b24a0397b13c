import { UserError } from '../../model/user-error.js';
import type { Folder } from '../folder.js';
import { Unreadable, type Step, type Transform } from '../step.js';

/** Gives the steps that the configs in one folder set up; none if the tool has no config there. */
export type Reader = (folder: Folder) => Step[];

/** Reads a step. If its settings cannot be read, the step says so and keeps only the transforms that it had. */
export function readStep(base: Omit<Step, 'transforms'> & Partial<Step>, read: () => Partial<Step>): Step {
  const step: Step = { transforms: [], ...base };
  try {
    const more = read();
    return { ...step, ...more, transforms: [...(more.transforms ?? []), ...step.transforms] };
  } catch (error) {
    return { ...step, unread: whyUnread(error) };
  }
}

/** Reads a config that a step can do without. Empty if it cannot be read. */
export function readOrEmpty(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    whyUnread(error);
    return {};
  }
}

/** Reads a config that few runs need, once and only when it is asked for. */
export function readLater(read: () => unknown): () => unknown {
  let config: unknown;
  return () => (config ??= readOrEmpty(read));
}

/** Throws any error that is not the config's fault. */
function whyUnread(error: unknown): string {
  if (error instanceof Unreadable) return error.message;
  if (error instanceof RangeError) return 'its config is nested too deeply';
  if (error instanceof UserError)
    return `its settings cannot be read (${error.message.split(/\.(?: |$)/)[0]})`;
  throw error;
}

export function compact(...transforms: (Transform | Transform[] | false | undefined)[]): Transform[] {
  return transforms.flatMap((transform) => transform || []);
}
