// The code that every app is made of. Each probe has one feature, and a name that survives the build.
import { STYLE_EXAMPLES } from '../css/build-examples.js';

/** Expressions, in which `a` and `b` are values that no build can know. */
const SCRIPTS = [
  'a?.b',
  'a ?? b',
  'a.b ||= b',
  'a.b &&= b',
  'a.b ??= b',
  '1_000_000 * a',
  'a + 10n',
  '({ ...a, b })',
  'async function* () { yield await a; }',
  'async () => { for await (const c of a) b(c); }',
  'class { c = a; }',
  'class { static c = a; }',
  'class { #c = a; d() { return this.#c; } }',
  'class { #c() { return a; } d() { return this.#c(); } }',
  'class { #c = a; static d(e) { return #c in e; } }',
  'class { static { b(this); } }',
  '/(?<=x)y/.test(a)',
  '/(?<name>x)y/.exec(a)',
  '/x.y/s.test(a)',
  '/\\p{Script=Ogham}/u.test(a)',
  '/x/d.exec(a)',
  '/[[a-z]--x]/v.test(a)',
  '/(?i:x)y/.test(a)',
  'Object.hasOwn(a, b)',
  'Object.fromEntries(a)',
  'Object.groupBy(a, b)',
  '[a, b].at(a)',
  '[a, b].toSorted()',
  'Promise.withResolvers()',
  'URL.canParse(a)',
  'structuredClone(a)',
];
/** The same in an installed package, which some builds leave alone. */
const PACKAGE_SCRIPTS = ['a?.b', 'a.b ||= b', 'class { static { b(this); } }', '/(?<=x)y/.test(a)'];
/** Old CSS that a minifier may write in a newer way. */
const OLD_STYLES = [
  '@media (min-width: 600px) { a { color: red } }',
  'a { top: 0; right: 0; bottom: 0; left: 0 }',
];

export interface Probe {
  name: string;
  /** As the results show it. */
  label: string;
  /** Relative to the app. A stylesheet has one probe on each line. */
  file: string;
  line?: number;
}

export const markerOf = (name: string): RegExp => new RegExp(`\\b${name}\\b`);

/** The probes, and their files. `probes.js` in the folder loads each script as a chunk of its own. */
export function probesIn(
  folder: string,
  { hasScripts = true, styleHead = '' },
): { probes: Probe[]; files: Record<string, string> } {
  const own = SCRIPTS.map((code, i) => ({ code, name: `probe_js${i}`, path: `./probe_js${i}.js` }));
  const installed = PACKAGE_SCRIPTS.map((code, i) => ({
    code,
    name: `probe_package${i}`,
    path: `probe-package/probe_package${i}.js`,
  }));
  const scripts = (hasScripts ? [...own, ...installed] : []).map(({ code, name, path }) => ({
    name,
    path,
    label: path.startsWith('.') ? code : `${code} in a package`,
    file: path.startsWith('.') ? `${folder}/${path.slice(2)}` : `node_modules/${path}`,
    text: `window.${name} = function (a, b) { return ${code}; };\nwindow.${name}(window.a, window.b);\n`,
  }));
  const styles = [...STYLE_EXAMPLES, ...OLD_STYLES].map((label, i) => ({
    name: `probe_css${i}`,
    label,
    file: `${folder}/probes.css`,
    line: i + 2,
    text: label
      .replace(/(?<=^|\{ )a(?=[ :[])/, `.probe_css${i}`)
      .replace('keyframes a', `keyframes probe_css${i}`),
  }));
  return {
    probes: [...scripts, ...styles],
    files: {
      ...Object.fromEntries(scripts.map(({ file, text }) => [file, text])),
      'node_modules/probe-package/package.json': '{ "name": "probe-package", "version": "1.0.0" }',
      [`${folder}/probes.js`]: scripts.map(({ path }) => `import('${path}');\n`).join('') + 'export {};\n',
      [`${folder}/probes.css`]: [styleHead, ...styles.map(({ text }) => text), ''].join('\n'),
    },
  };
}
