import { expect, test } from 'vitest';
import { keysIn } from '../../support/detect.js';
import { problemsIn, textsOf } from './support.js';

test.each([
  ['{ "name": "a \\" {", "share_target": {} }', 'share_target', 'share_target'],
  ['{ "display" : "minimal-ui" }', 'display.minimal-ui', 'minimal-ui'],
  ['{ "display_override": ["tabbed"] }', 'display_override.tabbed', 'tabbed'],
  ['{ "protocol_handlers": [{ "url": "a" }] }', 'protocol_handlers.url', 'url'],
  ['{ "icons": [{}], "name_localized": {} }', 'localized_members', 'name_localized'],
])('%s uses %s', async (text, key, written) => {
  expect(await textsOf(`manifests.webapp.${key}`, text, 'manifest')).toEqual([written]);
});

test('a name inside another member, or a value, is no member', async () => {
  const text = '{ "shortcuts": [{ "description": "scope" }], "name": "orientation" }';
  expect(await keysIn(text, 'manifest')).toEqual(['manifests.webapp.name', 'manifests.webapp.shortcuts']);
});

test("a browser extension's manifest uses nothing", async () => {
  expect(await keysIn('{ "name": "a", "manifest_version": 3 }', 'manifest')).toEqual([]);
});

test('invalid JSON is a warning, and is still read', async () => {
  const text = '{ /* "scope": 1 */ "id": "a", }';
  expect(await problemsIn(text, 'manifest')).toEqual([expect.stringMatching(/^warning: .*not valid JSON/)]);
  expect(await keysIn(text, 'manifest')).toEqual(['manifests.webapp.id']);
});

test('deep nesting is refused', async () => {
  expect(await problemsIn('['.repeat(2000) + ']'.repeat(2000), 'manifest')).toEqual([
    expect.stringMatching(/^fatal: Nested too deeply/),
  ]);
});

test("a site generator's tags are no mistake", async () => {
  expect(await problemsIn('{ "name": {{ .Site.Title | jsonify }} }', 'manifest')).toEqual([]);
});
