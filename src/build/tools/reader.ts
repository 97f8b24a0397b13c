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
    if (error instanceof Unreadable) return { ...step, unread: error.message };

    if (error instanceof RangeError) return { ...step, unread: 'its config is nested too deeply' };
    if (error instanceof UserError)
      return { ...step, unread: `its settings cannot be read (${error.message.split(/\.(?: |$)/)[0]})` };
    throw error;
  }
}

export function compact(...transforms: (Transform | Transform[] | false | undefined)[]): Transform[] {
  return transforms.flatMap((transform) => transform || []);
}
