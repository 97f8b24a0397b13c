import type { Page } from 'playwright-core';
import type { Trial } from './moving.js';

/** Each trial gets a tile of black text on white, and one screenshot holds them all. */
const [TILE_WIDTH, TILE_HEIGHT, COLUMNS] = [60, 30, 30];

/** Text counts as hidden when less than this share of its dark pixels, or of the light ones around it, is left. */
const LEFT_VISIBLE = 0.1;

const STYLES = `body { margin: 0; display: grid; grid-template-columns: repeat(${COLUMNS}, ${TILE_WIDTH}px) }
  section { height: ${TILE_HEIGHT}px; contain: strict }
  div { position: absolute; inset: 0; font: bold 24px / ${TILE_HEIGHT}px sans-serif }`;

/** Runs in the page: the dark and the light pixels of each tile. */
const COUNT_PIXELS = `async (png, tiles) => {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (char) => char.charCodeAt(0))]));
  const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
  canvas.drawImage(image, 0, 0);
  return Array.from({ length: tiles }, (_, tile) => {
    const [x, y] = [(tile % ${COLUMNS}) * ${TILE_WIDTH}, Math.floor(tile / ${COLUMNS}) * ${TILE_HEIGHT}];
    const { data } = canvas.getImageData(x, y, ${TILE_WIDTH}, ${TILE_HEIGHT});
    const dark = data.filter((level, index) => index % 4 === 1 && level < 128).length;
    return [dark, data.length / 4 - dark];
  });
}`;

export async function hidingProperties(page: Page, trials: Trial[]): Promise<Set<string>> {
  // The first tile is left as it is, for comparison.
  const styles = ['', ...trials.map(([property, value]) => `${property}: ${value}`)];
  const tiles = styles.map((style) => `<section><div style='${style}'>HH</div></section>`);
  await page.setViewportSize({ width: TILE_WIDTH * COLUMNS, height: TILE_HEIGHT });
  await page.setContent(`<!doctype html><style>${STYLES}</style>${tiles.join('')}`);
  const png = (await page.screenshot({ fullPage: true })).toString('base64');
  const [plain, ...counts] = await page.evaluate<number[][]>(`(${COUNT_PIXELS})('${png}', ${tiles.length})`);
  const hides = (pixels: number[]): boolean =>
    pixels.some((count, kind) => count < plain![kind]! * LEFT_VISIBLE);
  return new Set(trials.filter((_, index) => hides(counts[index]!)).map(([property]) => property));
}
