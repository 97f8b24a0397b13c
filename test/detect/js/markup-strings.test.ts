import { expect, test } from 'vitest';
import { reportOn } from '../../support/check.js';

test.each([
  ['a view', 'export const view = (text) => `<dialog>${text}</dialog>`;', ['error']],
  ['a fixed string beside innerHTML', 'const make = () => "<dialog>"; box.innerHTML = make();', ['error']],
  ["an argument of jQuery's html()", `box.html('<p inert>a</p>');`, ['error']],
  ["Vue's template option", 'createApp({ template: `<p style="height: 9dvh"></p>` });', ['error']],
  ['a fixed string that may be a sample', 'export const sample = "<dialog>Hi</dialog>";', ['warning']],
  ['a string that is compared', 'f(box.innerHTML === "<dialog>");', []],
  ['a view that starts with an icon', 'f((a) => `<svg></svg><DIALOG>${a}</DIALOG>`);', ['error']],
  ['a sample beside a comment', 'f("<dialog>Hi</dialog>"); // not innerHTML', ['warning']],
  ['a sample in JSX', 'f((a) => <pre>{`<dialog>${a}</dialog>`}</pre>);', ['warning']],
  ['a whole document', 'f((a) => `<!doctype html><dialog>${a}</dialog>`);', ['warning']],
  ['text', 'f((a) => { box.textContent = `<dialog>${a}</dialog>`; });', []],
  ['a message', 'f((a) => { throw new Error(`<dialog> ${a} is missing`); });', []],
  ['a sentence', 'box.html("Use a <dialog> here");', []],
  ['another language', 'box.html("<rule inert>");', []],
  ['a script tag', `box.html('<script type="importmap">');`, []],
])('%s', async (_, code, severities) => {
  const { findings } = await reportOn(code, 'js', 'safari 15');
  expect(findings.map(({ severity }) => severity)).toEqual(severities);
});

test.each([
  ['translate(0, 0)', []],
  ['scale(1, 1)', []],
  ['scale(11)', ['svg.global_attributes.transform.svg_root']],
  ['translate(0, 5)', ['svg.global_attributes.transform.svg_root']],
])('%s on an <svg> gives %j', async (transform, features) => {
  const { findings } = await reportOn(
    `a.innerHTML = '<svg transform="${transform}"></svg>'`,
    'js',
    'safari 15',
  );
  expect(findings.map(({ feature }) => feature)).toEqual(features);
});
