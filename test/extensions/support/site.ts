import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const DEMO = fileURLToPath(new URL('../../../fixtures/demo-site', import.meta.url));

const LARGE_SCRIPTS = 5;

/** Each way of getting code into a page has a feature of its own. `other` is a second origin. */
const app = (other) => ({
  '/login': '<p>Welcome',
  '/private/app': `<!doctype html>
    <link rel="stylesheet" href="main.css"><link rel="stylesheet" href="${other}/cdn.css">
    <style>h1 { text-wrap: balance }</style>
    <script src="${other}/cdn.js"></script><script src="gone.js"></script>
    <script>[1].findLast(Boolean);</script>
    <script type="module" src="main.js"></script>
    <iframe src="framed"></iframe><iframe src="${other}/frame"></iframe><div id="host"></div>`,
  '/private/framed': '<dialog></dialog>',
  '/private/main.css': '@import "imported.css";',
  '/private/imported.css': 'main { container-type: inline-size }',
  '/private/main.js': `import './imported.js';
    const sheet = (text) => { const made = new CSSStyleSheet(); made.replaceSync(text); return made; };
    document.body.appendChild(document.createElement('p')).setAttribute('pop' + 'over', '');
    const root = document.getElementById('host').attachShadow({ mode: 'open' });
    root.appendChild(document.createElement('p')).setAttribute('in' + 'ert', '');
    root.adoptedStyleSheets = [sheet('p { con' + 'tain: layout }')];
    document.adoptedStyleSheets = [sheet('p { overscroll-' + 'behavior: none }')];
    document.head.appendChild(document.createElement('style')).sheet.insertRule('p { container-' + 'name: card }');
    const script = Object.assign(document.createElement('script'), { src: 'removed.js', onload: () => script.remove() });
    document.head.append(script);
    new Worker('worker.js');
    onclick = () => import('./lazy.js');`,
  '/private/imported.js': 'structuredClone(1);',
  '/private/removed.js': 'Object.hasOwn({}, 1);',
  '/private/worker.js': '[1].toSorted();',
  '/private/lazy.js': '[1].with(0, 2);',
});

function largeScript(_, i) {
  const part = (n) =>
    `function pick${i}_${n}(a){var b=[a,${n}].map(function(c){return c+1});return b.length>1?b.at(-1):null}\n`;
  let text = '';
  for (let n = 0; text.length < 1_000_000; n++)
    text += n % 100 === 0 ? part(n) : part(n).replace('at(-1)', 'pop()');
  return [`/large-${i}.js`, text];
}

export function sitePages(other) {
  const demo = (name) => readFileSync(join(DEMO, name), 'utf8');
  const large = Array.from({ length: LARGE_SCRIPTS }, largeScript);
  return {
    '/shop/': demo('index.html'),
    '/shop/shop.css': demo('shop.css'),
    '/shop/cart.js': demo('cart.js'),
    ...app(other),
    '/odd': `<!doctype html><input popover value="secret"><p inert>secret</p>
      <script src="odd.js"></script>`,
    '/odd.js': '["<img src=x id=injected>"].at(0);',
    '/large': large.map(([path]) => `<script src="${path}"></script>`).join(''),
    ...Object.fromEntries(large),
  };
}
