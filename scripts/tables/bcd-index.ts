import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { indexInstalledBcd, SHIPPED_INDEX } from '../../src/data/load.js';

mkdirSync(dirname(SHIPPED_INDEX), { recursive: true });
writeFileSync(SHIPPED_INDEX, indexInstalledBcd());
