import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Keeps a picture of a host in the folder named by SCREENSHOTS, if there is one. */
export async function keepScreenshot(name, host) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.png`), await host.screenshot());
}
