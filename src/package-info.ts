import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file and the bundles sit one folder below the package's root. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL('..', import.meta.url));

export const TOOL_VERSION: string = (
  JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }
).version;
