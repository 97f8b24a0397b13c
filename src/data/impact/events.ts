import type { CompatData } from '../compat-data.js';
import { cosmetic, lossFinder, MINOR, namesIn, type Loss, type LossRow } from './loss.js';

const events = (names: string): string =>
  namesIn(names)
    .map((name) => `api.*.${name}_event`)
    .join(' ');

const NOT_AWAITED = cosmetic('the listener is never called, and the page does not wait for it');

/** The events that a page works without. */
const EVENT_ROWS: LossRow[] = [
  [
    events('*error *cancel *rejection* securitypolicyviolation *contextlost *contextrestored'),
    cosmetic('it only tells of a mishap, and the page works without hearing of it'),
  ],
  [
    events(
      'touch* gesture* *wheel contextmenu auxclick dblclick mouseenter mouseleave device* gamepad* orientationchange',
    ),
    cosmetic('a browser without that kind of input has no such events to send'),
  ],
  [
    events(
      'beforeunload beforeinput selectstart *print pagehide pageswap pagereveal freeze resume prerenderingchange',
    ),
    cosmetic('the browser goes ahead without telling the page'),
  ],
  [events('beforeinstallprompt appinstalled languagechange voiceschanged loading loadingdone'), NOT_AWAITED],
  [
    events('fullscreenchange pointerlockchange *pictureinpicture'),
    cosmetic('it tells of a mode that the page enters by a call, and what is lost counts there'),
  ],
  // The browser starts a service worker for an event, so no page is waiting for one.
  ['api.ServiceWorkerGlobalScope.*_event', NOT_AWAITED],
  ['api.PermissionStatus.change_event', NOT_AWAITED],
];

const findRow = lossFinder(EVENT_ROWS);

/** What a page loses when an event never fires. One that no standard has can only be an extra. */
export function lossOfEvent(key: string, data: CompatData): Loss {
  return findRow(key) ?? (data.feature(key)?.nonStandard ? NOT_AWAITED : MINOR);
}
