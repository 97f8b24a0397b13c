import type { Range, Use } from '../../../model/use.js';
import type { Effect } from '../impact/effect.js';
import type { Ref } from '../terms/term.js';
import type { Role } from '../walk/facts.js';
import type { CallPath } from './call-paths.js';

/** What is done with a value, without the syntax around it. */
export type Usage = Role['kind'];

export interface Argument extends Range {
  value: Ref;
  /** It is a variable that the code sometimes empties. */
  isOptional?: true;
  /** Where the keys of an object literal are, nested ones too. */
  keys?: [name: string, start: number, end: number][];
}

/** A place where a script may touch the platform. Plain data, so that it can wait until files are joined. */
export type UseSite = Range & { subject: Ref; usage: Usage } & (
    | {
        kind: 'member';
        name: string;
        effect: Effect;
        /** A global read by its name alone, which throws if it is missing. */
        isBare?: true;
        /** What is assigned to it. */
        value?: Argument;
        /** It is called with a string or an object literal first, as jQuery's methods are. */
        takesData?: true;
        /** It is called with a negative number first, as in `at(-1)`. */
        takesNegative?: true;
        /** How many arguments it is called with. */
        argumentCount?: number;
        /** The object has methods of its own, or a method of the same name only passes its call on here. */
        mayBeOwn?: true;
        /** It is called inside a method of the same name. */
        isWrapped?: true;
        /** It was just tested on the same object. */
        isTested?: true;
        /** It is only reached where a test of this other member of the same object has failed. */
        insteadOf?: string;
      }
    | {
        kind: 'call' | 'new';
        args: Argument[];
        /** The callee is a variable or a result that took the method elsewhere, where that was no use yet. */
        isIndirect?: true;
        /** Its promise ends in `.catch()`. */
        isCaught?: true;
      }
    | { kind: 'items' | 'async-items' }
  );

/** A use, with what only the whole project can settle. */
export interface Candidate extends Use {
  /** There is no use if a script of the project defines this global. */
  root?: string;
  /** The use is only possible if the project defines a member of this name; `()` follows a method's. */
  guess?: string;
  /** Nothing throws without it, so the same feature under another spelling can stand in. */
  cannotThrow?: true;
  /** The ways in which its script comes to run it. The join replaces them with `isConditional`. */
  paths?: readonly CallPath[];
  /** Every way to it passes a condition or a caller that could not be followed. */
  isConditional?: true;
  /** It runs only in a callback, such as the handler of a control that may be hidden. */
  isInCallback?: true;
  /** It is in a method that stands for the feature itself, under the same name. */
  isWrapped?: true;
}
