import type { CompatData } from '../../../data/compat-data.js';
import type { AnalysedFile } from '../../../model/analysis.js';
import { append, remember } from '../../../model/objects.js';
import { packageNameIn } from '../../../model/package-name.js';
import { PackageTests } from '../doubt/package-tests.js';
import { ProjectNames } from './project-names.js';

/** What the files of one installed package, or of the project, have in common. */
export interface Package {
  names: ProjectNames;
  tests: PackageTests;
}

/** Builds a search for a file's package. One library's names and feature tests say nothing of another's code. */
export function packageFinder(
  files: readonly AnalysedFile[],
  data: CompatData,
): (file: AnalysedFile) => Package {
  const nameOf = ({ document }: AnalysedFile): string | undefined => packageNameIn(document.name);
  const filesByName = new Map<string | undefined, AnalysedFile[]>();
  for (const file of files) append(filesByName, nameOf(file), file);
  const packages = new Map<string | undefined, Package>();
  return (file) =>
    remember(packages, nameOf(file), () => {
      const own = filesByName.get(nameOf(file)) ?? [file];
      return { names: new ProjectNames(own), tests: new PackageTests(own, data) };
    });
}
