/** The only globals that a Vue template sees. */
const TEMPLATE_GLOBALS =
  'Infinity undefined NaN isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI ' +
  'encodeURIComponent Math Number Date Array Object Boolean String RegExp Map Set JSON Intl BigInt console Error Symbol';

const RESERVED_WORDS =
  'arguments await break case catch class const continue debugger default delete do else enum eval export extends ' +
  'false finally for function if implements import in instanceof interface let new null package private protected ' +
  'public return static super switch this throw true try typeof var void while with yield';

const NOT_THE_COMPONENTS = new Set(`${TEMPLATE_GLOBALS} ${RESERVED_WORDS}`.split(' '));

const NAME = /(?<![\w$])[A-Za-z_$][\w$]*/g;
const TOP_LEVEL_DECLARATION =
  /^ {0,2}(?:(?:const|let|var|class|(?:async )?function) +([\w$]+)|import\s([\w$\s,{}*]{1,2000}?)\sfrom\b)/gm;
const TOP_LEVEL_REF = /^ {0,2}const +([\w$]+) *= *(?:ref|shallowRef|computed|useSupported) *[<(]/gm;

/**
 * The names in a template's code that are the component's own: props, data and the like. That is all but the
 * few globals, and but what `<script setup>` declares, which keeps its type. Too many names do no harm.
 */
export function ownNamesOf(templateCode: string, setupScript: string): string[] {
  const names = new Set(templateCode.match(NAME));
  for (const [, declared, imported] of setupScript.matchAll(TOP_LEVEL_DECLARATION)) {
    for (const name of (declared ?? imported!).replace(/[\w$]+\s+as\s/g, '').match(NAME) ?? [])
      names.delete(name);
  }
  return [...names].filter((name) => !NOT_THE_COMPONENTS.has(name));
}

/** The refs that `<script setup>` declares, which the template reads without `.value`. */
export function refsOf(setupScript: string): string[] {
  return [...new Set(Array.from(setupScript.matchAll(TOP_LEVEL_REF), ([, name]) => name!))];
}
