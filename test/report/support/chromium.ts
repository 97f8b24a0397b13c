import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type Browser } from 'playwright-core';

const MODULES = fileURLToPath(new URL('../../../node_modules', import.meta.url));
const ARCHIVES = join(MODULES, '@sparticuz/chromium/bin');
const ARGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--no-zygote'];

/** Unpacks the packaged Chromium, with its libraries and a font, once for each version of it. */
function unpack(): string {
  const home = join(MODULES, '.cache', `chromium-${statSync(join(ARCHIVES, 'chromium.br')).size}`);
  if (existsSync(home)) return home;
  const draft = `${home}-${process.pid}`;
  const inflate = (name: string): Buffer => brotliDecompressSync(readFileSync(join(ARCHIVES, `${name}.br`)));
  mkdirSync(draft, { recursive: true });
  writeFileSync(join(draft, 'chromium'), inflate('chromium'), { mode: 0o755 });
  for (const name of ['al2023.tar', 'fonts.tar', 'swiftshader.tar']) {
    execFileSync('tar', ['-x', '-C', draft], { input: inflate(name) });
  }
  const fonts = `<dir>${home}/fonts</dir><cachedir>${home}/font-cache</cachedir>`;
  writeFileSync(join(draft, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
  renameSync(draft, home);
  return home;
}

/** The browser named by CHROMIUM_PATH; or else the packaged one, which is built for Linux x64; or else Chrome. */
export function launchChromium(): Promise<Browser> {
  const { CHROMIUM_PATH } = process.env;
  if (CHROMIUM_PATH) return chromium.launch({ executablePath: CHROMIUM_PATH, args: ARGS });
  if (process.platform !== 'linux' || process.arch !== 'x64') return chromium.launch({ channel: 'chrome' });
  const home = unpack();
  const env = { ...process.env, LD_LIBRARY_PATH: join(home, 'lib'), FONTCONFIG_PATH: home };
  return chromium.launch({ executablePath: join(home, 'chromium'), args: ARGS, env });
}
