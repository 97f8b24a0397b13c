import { anyOf, type Condition } from '../../../model/condition.js';
import { guessEvent } from '../platform/guesses.js';
import type { Platform } from '../platform/platform.js';
import { interfaceOfEvent } from '../platform/types.js';
import { atMost, presenceOf } from './conditions.js';
import { inheriting, instanceOf, valueOf, type Value } from './values.js';

/** The event that a listener on a target gets. */
export function eventOn(target: Value, event: string, platform: Platform): Value {
  const type = target.types.find(({ kind }) => kind === 'instance' || kind === 'unknown');
  const name = interfaceOfEvent(event, type?.kind === 'instance' ? type.name : 'EventTarget');
  // The events of a library or of the project are none of the platform's subtypes.
  const isCustom =
    name === 'Event' && (!type || (event !== '' && platform.named(`${event}_event`).length === 0));
  const value = isCustom ? valueOf({ kind: 'instance', name, exact: true }) : instanceOf(name);
  return type?.kind === 'instance' ? inheriting(value, type) : value;
}

/** Fails in the browsers that never fire the event, under this name, at this target. */
export function whereFired({ types: [type] }: Value, event: string, platform: Platform): Condition {
  const name = type?.kind === 'instance' ? type.name : 'EventTarget';
  const known = platform.event(name, event);
  const guess = known ? undefined : guessEvent(event, name, platform);
  const features = known
    ? [known]
    : guess
      ? [guess.member, ...guess.alternatives.map((key) => ({ key }))]
      : [];
  return features.length > 0
    ? atMost(anyOf(...features.map((feature) => presenceOf(feature, platform.data))))
    : null;
}
