import { afterAll, expect, test, vi } from 'vitest';

// Test files share their modules, and this one needs parsers that no other has loaded.
vi.resetModules();
vi.doMock('../../src/detect/js/parse.js', { spy: true });
const { parseScript } = await import('../../src/detect/js/parse.js');
const { keysIn } = await import('../support/detect.js');

afterAll(() => {
  vi.doUnmock('../../src/detect/js/parse.js');
  vi.resetModules();
});

test('a long script is parsed once, though no parser for its strings was loaded yet', async () => {
  const text = `document.body.innerHTML = '<dialog style="gap: 1px; }"></dialog>';${' '.repeat(200_000)}`;
  expect(await keysIn(text, 'js')).toEqual(
    expect.arrayContaining(['html.elements.dialog', 'css.properties.gap']),
  );
  expect(vi.mocked(parseScript).mock.calls.filter(([parsed]) => parsed === text)).toHaveLength(1);
});
