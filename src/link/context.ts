import type { Host } from '../files/host.js';
import type { IgnoreRules } from '../files/ignore-rules.js';
import type { AnalysedFile } from '../model/analysis.js';
import type { Language } from '../model/language.js';
import type { FileSet } from './file-set.js';
import type { LinkResolver } from './link-resolver.js';
import type { Omissions } from './omissions.js';
import type { Remote } from './remote.js';

/** For each judged file, its specifiers that lead out of the project, each with the name of the package. */
export type PackageLinks = Map<AnalysedFile, Map<string, string>>;

/** What linking needs to know of the project. */
export interface LinkSettings {
  cwd: string;
  host: Host;
  /** The language that the config gives to an absolute path, if any. */
  configuredLanguage: (path: string) => Language | undefined;
}

/** What the steps of linking share in one run. */
export interface LinkContext extends LinkSettings {
  files: FileSet;
  resolver: LinkResolver;
  omissions: Omissions;
  ignored: IgnoreRules | undefined;
  skipped: ReadonlySet<string> | undefined;
  /** The JSON files among the inputs, which are judged if a page calls them its manifest. */
  jsonFiles: ReadonlySet<string> | undefined;
  remote: Remote | undefined;
  packageLinks: PackageLinks;
}

/** Whether a file imports a package, or a file that is not judged. */
export function mayLeaveInputs(file: AnalysedFile, packageLinks: PackageLinks): boolean {
  return (
    packageLinks.has(file) ||
    file.analysis.links.some(
      ({ target }) => file.linked.get(target)?.judged === false || target.includes('node_modules/'),
    )
  );
}
