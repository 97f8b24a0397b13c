// The globals that eslint-plugin-compat's config declares. The one that takes its place must too, or `no-undef` fires.
import globals from 'globals';
import { writeTable } from '../write-table.js';

writeTable('browser-globals', { name: 'Globals', from: 'plugins/lint/protocol.js' }, globals.browser);
