import type { Page } from 'playwright-core';

export type Trial = [property: string, value: string];

/** A glyph's metrics can shift a box by this many pixels, which no visitor notices. */
const TOLERANCE = 6;

const IMAGE = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='50' height='50'/>`;
const ITEMS = '<b></b><b class="wide"></b><b></b><b></b>';
const LAYOUTS = [
  'display: block',
  'display: flex; height: 200px',
  'display: flex; flex-wrap: wrap; height: 200px; width: 130px',
  'display: grid; grid-template-columns: auto auto; height: 200px',
  'columns: 2; height: 200px',
];

/** A trial's declaration goes on each `.try`: as a container and as an item of each layout, and on special boxes. */
const SCENES = `<!doctype html>
  <style>
    section { position: relative; width: 300px; height: 260px; contain: strict; font: 16px / 20px sans-serif }
    b { display: block; min-width: 30px; min-height: 30px }
    .wide { width: 90px; height: 60px }
    i { display: inline-block; width: 30px; height: 30px }
    @container box (min-width: 0) { .queried { height: 90px } }
    p { width: 100px; height: 100px }
  </style>
  ${LAYOUTS.map((layout) => `<section><div class="try" style="${layout}">${ITEMS}</div></section>`).join('')}
  ${LAYOUTS.map((layout) => `<section><div style="${layout}"><div class="try"><b></b></div>${ITEMS}</div></section>`).join('')}
  <section><div style="display: flex; width: 90px"><div class="try" style="width: 90px"></div>${ITEMS}</div></section>
  <section><div class="try" style="position: absolute; rotate: 30deg; padding: 20px; width: 90px">${ITEMS}</div></section>
  <section><div class="try" style="height: 20px; width: 20px">${ITEMS}</div></section>
  <section><b style="float: left"></b><div class="try"><i></i></div></section>
  <section><div><i class="wide"></i><i class="try"></i></div></section>
  <section><div class="try" style="display: grid; grid-template-areas: 'a b'"><b style="grid-area: b"></b></div></section>
  <section><b class="try" style="anchor-name: --a"></b><b class="try" style="position: absolute; position-anchor: --a; position-area: right"></b></section>
  <section><b class="try" style="position: absolute; offset-path: circle(50px)"></b></section>
  <section><div class="try" style="container: box / inline-size"><b class="queried"></b></div></section>
  <section><div class="try"><i></i>\n<i></i></div></section>
  <section><img class="try" src="${IMAGE}"></section>
  <section><table class="try" width="90"><caption><b></b></caption><tr><td><b class="wide"></b><td><b></b></table></section>
  <section><svg><rect class="try" width="30" height="30"/><circle class="try" r="9"/><ellipse class="try" rx="9" ry="9"/></svg></section>
  <section><p class="try">a b c d e f g h i j k l m n</p><p class="try">0000000000000000000000000000</p></section>`;

/** Runs in the page. Text is measured only by whether it overflows, so that a change of font is no move. */
const FIND_MOVING = `(trials) => {
  const sheet = document.head.appendChild(document.createElement('style'));
  const boxes = [...document.querySelectorAll('section :not(p)')];
  const texts = [...document.querySelectorAll('p')];
  const measure = () => [
    ...boxes.map((box) => box.getBoundingClientRect()).flatMap(({ x, y, width, height }) => [x, y + scrollY, width, height]),
    ...texts.map((text) => (text.scrollWidth > text.clientWidth + 40 ? 100 : 0)),
  ];
  const moving = new Set();
  for (const [property, value] of trials) {
    if (moving.has(property)) continue;
    // Some trials leave a trace, such as a scroll position.
    sheet.textContent = '';
    const before = measure();
    sheet.textContent = '.try { ' + property + ': ' + value + ' !important }';
    if (measure().some((number, index) => Math.abs(number - before[index]) > ${TOLERANCE})) moving.add(property);
  }
  return [...moving];
}`;

export async function movingProperties(page: Page, trials: Trial[]): Promise<Set<string>> {
  await page.setContent(SCENES);
  return new Set(await page.evaluate<string[]>(`(${FIND_MOVING})(${JSON.stringify(trials)})`));
}
