import type { CompatData } from '../../../data/compat-data.js';
import type { AnalysedFile } from '../../../model/analysis.js';
import { append, remember } from '../../../model/objects.js';
import { packageNameIn } from '../../../model/package-name.js';
import { PackageTests, type AreApart } from '../doubt/package-tests.js';
import { ProjectNames } from './project-names.js';

/** What the files of one installed package, or of the project, have in common. */
export interface Package {
  files: readonly AnalysedFile[];
  names: ProjectNames;
  tests(): PackageTests;
  /** For an installed one: the packages that it imports, whose objects it is often handed. */
  imported(): Package[];
}

/** Builds a search for a file's package. One library's names and feature tests say nothing of another's code. */
export function packageFinder(
  files: readonly AnalysedFile[],
  data: CompatData,
  areApart?: AreApart,
): (file: AnalysedFile) => Package {
  const nameOf = ({ document }: AnalysedFile): string | undefined => packageNameIn(document.name);
  const filesByName = new Map<string | undefined, AnalysedFile[]>();
  for (const file of files) append(filesByName, nameOf(file), file);
  const packages = new Map<string | undefined, Package>();
  const packageOf = (file: AnalysedFile): Package =>
    remember(packages, nameOf(file), () => {
      const own = filesByName.get(nameOf(file)) ?? [file];
      let tests: PackageTests | undefined;
      let others: Package[] | undefined;
      const importedBy = ({ linked }: AnalysedFile): Package[] => [...linked.values()].map(packageOf);
      return {
        files: own,
        names: new ProjectNames(own),
        tests: () => (tests ??= new PackageTests(own, data, areApart)),
        imported: () => (others ??= nameOf(file) === undefined ? [] : [...new Set(own.flatMap(importedBy))]),
      };
    });
  return packageOf;
}
