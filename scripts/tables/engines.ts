import { getAllVersions } from 'baseline-browser-mapping';
import type { EngineVersions } from '../../src/targets/browser-ids.js';
import { writeTable } from '../write-table.js';

interface Release {
  browser: string;
  version: string;
  engine?: string;
  engine_version?: string;
}

const releases = getAllVersions({ includeDownstreamBrowsers: true, suppressWarnings: true }) as Release[];
const table: EngineVersions = { qq_android: [], uc_android: [] };
for (const { browser, version, engine, engine_version: blink } of releases) {
  if (engine === 'Blink' && blink) table[browser]?.push([version, blink]);
}

writeTable('engines', { name: 'EngineVersions', from: 'targets/browser-ids.js' }, table);
