import { describe, expect, test } from 'vitest';
import { keysWith, reportOn } from '../../support/check.js';

const ARROW = '<script>var f = () => 1;</script>';

describe('markup that copes', () => {
  test.each([
    [
      '<picture><source srcset="a" media="(width > 9em)"><img src="b"></picture>',
      'ie 11',
      'html.elements.picture',
    ],
    ['<img src="a" srcset="b 2x">', 'ie 11', 'html.elements.img.srcset'],
    ['<img [src]="a" srcset="b 2x">', 'ie 11', 'html.elements.img.srcset'],
    ['<svg><use href="#a" xlink:href="#a"/></svg>', 'safari 12', 'svg.elements.use.href'],
    [
      '<iframe allowfullscreen webkitallowfullscreen mozallowfullscreen>',
      'safari 9, firefox 90',
      'html.elements.iframe.allowfullscreen',
    ],
    ['<iframe allow="fullscreen" allowfullscreen>', 'safari 15', 'html.elements.iframe.allow.fullscreen'],
    ['<iframe srcdoc="a" src="a.html">', 'ie 11', 'html.elements.iframe.srcdoc'],
    [
      '<template shadowroot="open" shadowrootmode="open">',
      'chrome 100, chrome 120',
      'html.elements.template.shadowrootmode',
    ],
    ['<a rel="noopener noreferrer">', 'chrome 40', 'html.elements.a.rel.noopener'],
    ['<meter value="1">Full</meter>', 'ie 11', 'html.elements.meter'],
    ['<video><source src="a"><a href="a">Download</a></video>', 'ie 8', 'html.elements.video'],
    [
      '<video><source src="a" media="(width > 9em)"><source src="b"></video>',
      'safari 15',
      'css.at-rules.media.range_syntax',
    ],
    ['<svg><switch><foreignObject/><text>a</text></switch></svg>', 'ie 11', 'svg.elements.foreignObject'],
    [
      '<script type="module" src="a"></script><script nomodule src="b"></script>',
      'ie 11',
      'html.elements.script.type.module',
    ],
  ])('%j is handled in %s', async (text, targets, key) => {
    const report = await reportOn(text, 'html', targets);
    expect(keysWith('error', report)).toEqual([]);
    expect(report.findings).toContainEqual(expect.objectContaining({ feature: key, handledBy: 'fallback' }));
  });
});

describe('markup that only looks as if it copes', () => {
  test.each([
    ['<picture><source srcset="a"><img srcset="b"></picture>', 'ie 11', 'html.elements.picture'],
    ['<picture><source srcset="a"></picture>', 'ie 11', 'html.elements.picture'],
    ['<img src="" srcset="b 2x">', 'ie 11', 'html.elements.img.srcset'],
    ['<svg><use href="#a"/><use xlink:href="#a"/></svg>', 'safari 12', 'svg.elements.use.href'],
    ['<iframe allowfullscreen mozallowfullscreen>', 'safari 9', 'html.elements.iframe.allowfullscreen'],
    [
      '<template shadowroot="open" shadowrootmode="open">',
      'safari 15',
      'html.elements.template.shadowrootmode',
    ],
    ['<meter value="1"> </meter>', 'ie 11', 'html.elements.meter'],
    ['<video src="a">Sorry</video>', 'ie 8', 'html.elements.video'],
    ['<script type="module" src="a"></script>', 'ie 11', 'html.elements.script.type.module'],
    [
      '<script type="importmap">{}</script><script nomodule src="b"></script>',
      'safari 15',
      'html.elements.script.type.importmap',
    ],
  ])('%j is not handled in %s', async (text, targets, key) => {
    const { findings } = await reportOn(text, 'html', targets);
    expect(findings).toContainEqual(expect.objectContaining({ feature: key, handledBy: null }));
  });
});

describe('conditional comments', () => {
  test.each([
    [`<!--[if lt IE 9]>${ARROW}<![endif]-->`, ['8']],
    [`<!--[if lte IE 9]>${ARROW}<![endif]-->`, ['8', '9']],
    [`<!--[if IE]>${ARROW}<![endif]-->`, ['8', '9']],
    [`<!--[if (gt IE 8)&!(IEMobile)]>${ARROW}<![endif]-->`, ['9']],
    [`<!--[if (IE 8)|(IE 9)]>${ARROW}<![endif]-->`, ['8', '9']],
    [`<!--[if gte mso 9]>${ARROW}<![endif]-->`, []],
    [`<!--[if !IE]><!-->${ARROW}<!--<![endif]-->`, ['10']],
    [`<!--[if !IE]> -->${ARROW}<!-- <![endif]-->`, ['10']],
    [`<![if gt IE 8]>${ARROW}<![endif]>`, ['9', '10']],
    [`<![if !IE]><![endif]>${ARROW}`, ['8', '9', '10']],
  ])('%j reaches IE %j', async (text, versions) => {
    const { findings } = await reportOn(text, 'html', 'ie 8-10');
    const arrow = findings.find(({ feature }) => feature === 'javascript.functions.arrow_functions');
    expect(arrow?.browsers.flatMap((browser) => browser.versions) ?? []).toEqual(versions);
  });
});
