import type { MemberAccess } from './facts.js';
import { dottedName } from './nodes.js';

const ACTION =
  /^(?:(?:show|hide|toggle)(?:Modal|Popover|Picker)|startViewTransition|request(?:Fullscreen|Submit|Close))$/;
const APP_OBJECT =
  /(?:props|store|state|service|actions|context|ctx|manager|controller|options|opts|settings|config|params)$/i;

/** Whether applications give this name of an element's method to their own flags and actions too. */
export function isActionName(name: string): boolean {
  return name.length > 8 && ACTION.test(name);
}

/** Whether a member is such a name on an object that is named like an application's, as `props.showModal` is. */
export function isAppAction({ object }: MemberAccess, name: string): boolean {
  return isActionName(name) && APP_OBJECT.test(dottedName(object) ?? '');
}
