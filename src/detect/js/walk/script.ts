import type { Node } from '@babel/types';
import type { Condition } from '../../../model/condition.js';
import type { Facts } from './facts.js';
import type { JsDoc } from './jsdoc.js';
import type { ReferenceIndex } from './references.js';

/** One parsed script, with what the walk found in it. */
export interface Script {
  facts: Facts;
  docs: JsDoc;
  referenceIndex: ReferenceIndex;
  /** In a bundle, types are not followed from callers into functions, nor out to other files: that is most of the work. */
  isBundle: boolean;
  /** In a huge one, neither are guards followed from callers, nor values through instances or most functions. */
  isHuge: boolean;
  /** Its top-level names can be globals: nothing shows it to be a module or a component's. */
  isClassic: boolean;
  /** It talks to a page as a worker does, and a worker has no `window` either. */
  mayBeWorker: boolean;
  /** What `this` is outside any function. */
  topThis: 'element' | 'window' | 'unknown';
  /** Where `CSS.supports(text)` is true. Absent if the script never asks. */
  supports?: (text: string) => Condition;
  /** The tests in a package that only decide whether it throws, and so guard nothing. */
  assertions?: readonly Node[];
  /** What a framework keeps on the server. */
  serverCode?: readonly Node[];
}
