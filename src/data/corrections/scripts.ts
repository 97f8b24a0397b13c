import type { Statement } from '../index-format.js';
import { atTheLatest, since, type Correction } from './correction.js';

const NEVER: Statement[] = [{}];

export const SCRIPT_CORRECTIONS: Correction[] = [
  {
    features: ['api.SpeechRecognition.SpeechRecognition'],
    sameAs: '..',
    evidence:
      'The interface is of no use but through its constructor, which BCD denies to Opera and, unprefixed, to WebView.',
  },
  {
    features: ['', '.results', '.resultIndex'].map((member) => `api.SpeechRecognitionEvent${member}`),
    more: { opera: since('20'), opera_android: since('20') },
    evidence: 'BCD has the result event in Opera 20, and denies Opera what that event holds.',
  },
  {
    features: ['javascript.operators.class', 'javascript.statements.class'],
    sameAs: 'javascript.classes',
    evidence: 'Both forms came with classes, in Safari 9. BCD dates expressions 7, and declarations 10.1.',
  },
  {
    features: ['api.CSSStyleProperties.cssFloat', 'api.CSSStyleDeclaration.cssFloat'],
    sameAs: 'api.HTMLElement.style',
    support: { ie: since('9') },
    evidence:
      'The keys date a move between interfaces. Chromium 80, 92 and 110 all have `style.cssFloat`, and ' +
      'mdn-bcd-results found it in Firefox 78 and 106.',
  },
  {
    features: ['api.Window.message_event'],
    sameAs: 'api.Window.postMessage',
    evidence:
      'The event is how a posted message arrives, yet BCD dates it Chrome 60 and postMessage() Chrome 1.',
  },
  {
    features: ['destination', 'input'].map((name) => `api.AudioNode.disconnect.${name}_parameter`),
    support: {
      firefox: atTheLatest('160'),
      firefox_android: atTheLatest('160'),
      safari: atTheLatest('27'),
      safari_ios: atTheLatest('27'),
      webview_ios: atTheLatest('27'),
    },
    evidence:
      "Gecko's and WebKit's AudioNode.h both declare these overloads. Since which release is not known.",
  },
  {
    features: ['api.NotificationEvent.notification'],
    sameAs: 'api.NotificationEvent',
    evidence:
      "It is what the event is for, and WebKit's NotificationEvent.idl declares it. BCD has Safari without it.",
  },
  {
    features: ['api.PushManager', 'api.ServiceWorkerRegistration.pushManager'],
    support: { safari_ios: NEVER },
    evidence: "BCD's note gives it only to apps on the home screen, like `Notification`, which a tab lacks.",
  },
  {
    features: ['javascript.builtins.Intl.PluralRules.PluralRules.options_parameter'],
    sameAs: '..',
    evidence: 'The constructor has always taken options, such as `type`. The row dates those for rounding.',
  },
  {
    features: ['locales', 'options'].map(
      (name) => `javascript.builtins.String.localeCompare.${name}_parameter`,
    ),
    support: { opera_android: since('14'), webview_android: since('4.4') },
    evidence: 'The method passes these to `Intl.Collator`, which BCD has in these releases.',
  },
  {
    features: ['javascript.grammar.trailing_commas.trailing_commas_in_dynamic_import'],
    blink: { since: 91 },
    evidence: 'The engine parses scripts, and BCD has this in Chrome and Samsung Internet on the same Blink.',
  },
  {
    features: ['', '.brands', '.mobile', '.platform', '.getHighEntropyValues', '.toJSON'].map(
      (member) => `api.NavigatorUAData${member}`,
    ),
    support: { webview_android: since('119') },
    evidence: 'BCD has `navigator.userAgentData` in WebView 119, and denies WebView what that holds.',
  },
  {
    features: ['api.ServiceWorkerGlobalScope.push_event'],
    support: { webview_android: NEVER },
    evidence: 'BCD denies WebView `PushManager` and `PushEvent`, so nothing can send the event.',
  },
  {
    features: [
      ...['Touch', 'TouchEvent', 'TouchList'].map((name) => `api.${name}`),
      ...['start', 'move', 'end', 'cancel'].map((phase) => `api.Element.touch${phase}_event`),
    ],
    support: { firefox: NEVER },
    evidence:
      'Without a touch screen, Firefox 91, 115 and 128 lack these interfaces, so `instanceof TouchEvent` throws. ' +
      'BCD notes that only for two of them.',
  },
  {
    features: ['api.VTTCue'],
    support: { edge: since('79') },
    evidence: 'BCD has the interface in Edge 12, but its constructor and `line` only in Edge 79.',
  },
  {
    features: ['javascript.builtins.Atomics.notify'],
    support: { nodejs: since('10.9.0') },
    evidence: 'Node.js 8.17 lacks it: V8 renamed `wake` in version 6.8, which came with Node.js 10.9.',
  },
  {
    features: [
      'javascript.builtins.Promise.allKeyed',
      'javascript.builtins.Promise.allSettledKeyed',
      'javascript.operators.import.defer',
    ],
    support: { nodejs: NEVER },
    evidence: 'BCD has no entry for Node.js, and Node.js 8, 12 and 16 lack them.',
  },
];
