import type { Language } from '../model/language.js';
import type { IgnoreRules } from '../files/ignore-rules.js';
import type { Origins } from './origins.js';
import type { FileSet } from './file-set.js';
import type { LinkResolver } from './link-resolver.js';
import type { Omissions } from './omissions.js';
import type { Remote } from './remote.js';

/** What the steps of one run's gathering share. */
export interface Gathering {
  cwd: string;
  files: FileSet;
  resolver: LinkResolver;
  omissions: Omissions;
  origins: Origins;
  ignored: IgnoreRules;
  /** The JSON files among the inputs, which are judged if a page calls them its manifest. */
  jsonFiles: ReadonlySet<string>;
  configuredLanguage: (path: string) => Language | undefined;
  /** The HTTP code is loaded on the first call. */
  remote: () => Promise<Remote>;
}
