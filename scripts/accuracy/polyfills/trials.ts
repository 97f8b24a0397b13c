// Small pages that use a feature, for what no deletion shows: markup, CSS, events, and advice with several steps.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import postcss, { type PluginCreator } from 'postcss';
import { folderOf } from './bundle.js';

export interface Trial {
  /** The packages or specifiers that it is for. */
  of: RegExp;
  /** The old Chromium lacks the feature. In the current one, `prepare` has to delete it. */
  browser: 'old' | 'current';
  body?: string;
  prepare?: string;
  /** The body of an async function that gives true if the feature works. page.js has its helpers. */
  test: string;
}

async function afterHasPlugin(css: string): Promise<string> {
  const entry = pathToFileURL(join(folderOf('css-has-pseudo'), 'css-has-pseudo/dist/index.mjs'));
  const plugin = ((await import(entry.href)) as { default: PluginCreator<never> }).default;
  return (await postcss([plugin()]).process(css, { from: undefined })).css;
}

/** As in Safari 12, which has little of `Intl`. */
const intl = (name: string, type: string, test: string): Trial => ({
  of: new RegExp(`^@formatjs/intl-${name}/`),
  browser: 'current',
  prepare: `for (const name of ['${type}', 'Locale', 'PluralRules', 'ListFormat']) delete Intl[name]`,
  test: `return ${test}`,
});

const SCROLLER =
  '<div id="s" style="height: 50px; overflow: auto"><p id="a" style="height: 500px"></p></div>';

export async function trials(): Promise<Trial[]> {
  return [
    {
      of: /^css-has-pseudo/,
      browser: 'old',
      body: `<style>${await afterHasPlugin('p:has(b) { order: 1 }')}</style><p id="a"><b></b></p>`,
      test: `return css('a').order === '1'`,
    },
    {
      of: /^container-query-polyfill/,
      browser: 'old',
      body: '<style>div { container-type: inline-size } @container (min-width: 1px) { p { order: 1 } }</style><div><p id="a"></p></div>',
      test: `return css('a').order === '1'`,
    },
    {
      of: /^@oddbird\/css-anchor-positioning/,
      browser: 'old',
      body: '<style>#b { anchor-name: --b; height: 70px } #a { position: absolute; top: anchor(--b bottom) }</style><div id="a"></div><div id="b"></div>',
      test: `await pause(); return $('a').getBoundingClientRect().top === $('b').getBoundingClientRect().bottom`,
    },
    {
      of: /^scroll-timeline-polyfill/,
      browser: 'old',
      body: SCROLLER,
      test: `$('a').animate({ opacity: [0, 1] }, { fill: 'both', timeline: new ScrollTimeline({ source: $('s') }) });
        $('s').scrollTop = 999; await pause(); return css('a').opacity === '1'`,
    },
    {
      of: /scrollyfills|scrollend-polyfill/,
      browser: 'old',
      body: SCROLLER,
      test: `return new Promise((resolve) => { $('s').addEventListener('scrollend', () => resolve(true)); $('s').scrollTop = 99 })`,
    },
    {
      of: /^@oddbird\/popover-polyfill/,
      browser: 'old',
      body: '<button id="b" popovertarget="a"></button><div id="a" popover>a</div>',
      test: `const before = css('a').display; $('b').click(); return before === 'none' && css('a').display === 'block'`,
    },
    {
      of: /^invokers-polyfill/,
      browser: 'old',
      body: '<button id="b" commandfor="a" command="show-modal"></button><dialog id="a"></dialog>',
      test: `$('b').click(); return $('a').open`,
    },
    {
      of: /^(?:wicg-inert|inert-polyfill)$/,
      browser: 'old',
      body: '<div inert><button id="a">a</button></div>',
      test: `dispatchEvent(new Event('load'));
        let isClicked = false; $('a').onclick = () => (isClicked = true); $('a').focus(); $('a').click();
        await pause(); return document.activeElement !== $('a') || !isClicked`,
    },
    {
      of: /^context-filter-polyfill$/,
      browser: 'current',
      body: '<canvas id="a"></canvas>',
      prepare: 'delete CanvasRenderingContext2D.prototype.filter',
      test: `const pen = $('a').getContext('2d'); pen.filter = 'invert(1)'; pen.fillRect(0, 0, 9, 9);
        await pause(); return pen.getImageData(1, 1, 1, 1).data[0] === 255`,
    },
    {
      of: /^dialog-polyfill$/,
      browser: 'current',
      body: '<dialog id="a"></dialog>',
      prepare: `for (const name of ['show', 'showModal', 'close', 'open']) delete HTMLDialogElement.prototype[name]; delete window.HTMLDialogElement`,
      test: `$('a').showModal(); return $('a').hasAttribute('open')`,
    },
    {
      of: /^webcomponents\.js/,
      browser: 'current',
      body: '<input id="a" is="x-dial">',
      test: `document.registerElement('x-dial', { extends: 'input', prototype: Object.create(HTMLInputElement.prototype, { turns: { value: true } }) });
        await pause(); return $('a').turns`,
    },
    intl('pluralrules', 'PluralRules', `new Intl.PluralRules('en').select(1) === 'one'`),
    intl(
      'numberformat',
      'NumberFormat',
      `new Intl.NumberFormat('en', { notation: 'compact' }).format(2000) === '2K'`,
    ),
    intl(
      'datetimeformat',
      'DateTimeFormat',
      `new Intl.DateTimeFormat('en', { timeZone: 'Asia/Tokyo', year: 'numeric' }).format(0) === '1970'`,
    ),
    intl(
      'displaynames',
      'DisplayNames',
      `new Intl.DisplayNames('en', { type: 'region' }).of('FR') === 'France'`,
    ),
    intl('listformat', 'ListFormat', `new Intl.ListFormat('en').format(['a', 'b']) === 'a and b'`),
    intl(
      'relativetimeformat',
      'RelativeTimeFormat',
      `new Intl.RelativeTimeFormat('en').format(1, 'day') === 'in 1 day'`,
    ),
    intl(
      'durationformat',
      'DurationFormat',
      `new Intl.DurationFormat('en').format({ hours: 1, minutes: 2 }) === '1 hr, 2 min'`,
    ),
    intl('segmenter', 'Segmenter', `[...new Intl.Segmenter('en').segment('ab')].length === 2`),
  ];
}
