// Mozilla's old Firefox builds, as conda-forge packs them.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STORE } from '../../packages.js';
import type { OldBrowser } from './visit.js';

const RELEASES = ['91.13.0esr', '115.14.0esr', '128.13.0esr'];

const PREFERENCES = {
  // Without names, nothing but loopback is reached.
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  // A first run would open tabs of its own, and the page's timers and frames would stall behind them.
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.shell.checkDefaultBrowser': false,
};

export const FIREFOXES: OldBrowser[] = RELEASES.map(firefox);

function firefox(release: string): OldBrowser {
  const version = release.split('.')[0]!;
  return {
    name: `Firefox ${version}`,
    browser: 'firefox',
    version,
    command(url, profile) {
      const lines = Object.entries(PREFERENCES).map(
        ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
      );
      writeFileSync(join(profile, 'user.js'), lines.join('\n'));
      const args = ['--headless', '--no-remote', '--profile', profile, url];
      return { file: install(release), args, env: { HOME: profile } };
    },
  };
}

function install(release: string): string {
  const prefix = join(STORE, `firefox@${release}`);
  const binary = join(prefix, 'bin', 'firefox');
  if (existsSync(binary)) return binary;
  try {
    const from = ['--override-channels', '--channel', 'conda-forge'];
    execFileSync('micromamba', ['create', '--yes', '--prefix', prefix, ...from, `firefox=${release}`]);
  } catch (cause) {
    throw new Error(`Firefox ${release} could not be installed. Is micromamba on the PATH?`, { cause });
  }
  return binary;
}
