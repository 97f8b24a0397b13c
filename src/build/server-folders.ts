// Most of a server's scripts import nothing that gives them away. They are known by their company.
import type { Packages } from '../files/packages.js';
import { shownPath } from '../files/paths.js';
import type { AnalysedFile } from '../model/analysis.js';
import { append } from '../model/objects.js';
import { basename, dirname } from '../runtime/index.js';
import type { BuildFinder } from './discover.js';
import type { Sign } from './server-signs.js';
import { hasBundler } from './step.js';

export const isPlainScript = ({ document }: AnalysedFile): boolean => /^[jt]s$/.test(document.language);

/**
 * Finds the scripts in a folder where more files show that they are for Node.js than that they are for browsers. Such a
 * folder is at the top of a package, or is a private package that holds nothing but scripts.
 */
export function inServerFolders(
  files: readonly AnalysedFile[],
  signs: ReadonlyMap<AnalysedFile, Sign>,
  finder: BuildFinder,
  packages: Packages,
  isAmongInputs: (folder: string) => boolean,
): [AnalysedFile, Sign][] {
  const isForNode = (file: AnalysedFile): boolean => (signs.get(file)?.side ?? 'browser') !== 'browser';
  const isForPages = (file: AnalysedFile): boolean =>
    !isPlainScript(file) || (!isForNode(file) && file.analysis.usesPage === true);
  const undecidedIn = (members: readonly AnalysedFile[]): AnalysedFile[] => {
    const forNode = members.filter(isForNode).length;
    const isForServer = forNode > 0 && forNode > members.filter(isForPages).length;
    return isForServer ? members.filter((file) => !isForNode(file) && !isForPages(file)) : [];
  };

  const byPackage = new Map<string, AnalysedFile[]>();
  for (const file of files) {
    const root = file.document.path && packages.around(dirname(file.document.path))?.folder;
    if (root && isAmongInputs(root)) append(byPackage, root, file);
  }
  const found: [AnalysedFile, Sign][] = [];
  for (const [root, members] of byPackage) {
    const steps = finder.stepsIn(root);
    const isBundled = hasBundler(steps);
    const isPrivate = finder.folder(root).manifest?.private === true;
    const folders = new Map<string, AnalysedFile[]>();
    for (const file of members) {
      const top = topFolderOf(file, packages);
      if (top && !(isBundled && top === 'src')) append(folders, top, file);
    }
    for (const [name, inFolder] of folders)
      for (const file of undecidedIn(inFolder))
        // Nobody bundles a private package, so its entry is the server's.
        if ((isPrivate && !isBundled) || !signs.get(file)) found.push([file, likelyIn(name)]);
    if (isPrivate && members.every(isPlainScript) && !steps.some(({ buildsApp }) => buildsApp))
      for (const file of undecidedIn(members)) found.push([file, likelyIn(basename(root))]);
  }
  return found;
}

function likelyIn(folder: string): Sign {
  return { tool: 'Node.js', source: `${folder}/`, side: 'likely' };
}

/** The name of the folder at the top of its package that holds a file. */
export function topFolderOf({ document: { path } }: AnalysedFile, packages: Packages): string | undefined {
  const root = path && packages.around(dirname(path))?.folder;
  return root ? /^[^/]+(?=\/)/.exec(shownPath(root, path))?.[0] : undefined;
}
