// Utility classes, such as Tailwind's. A visitor only notes where class names stand, since it sees one file.
import type { CompatData } from '../data/compat-data.js';
import type { Host } from '../files/host.js';
import type { AnalysedFile } from '../model/analysis.js';
import type { Cover } from '../model/cover.js';
import { lazy } from '../model/lazy.js';
import { append } from '../model/objects.js';
import { LibraryFinder } from './find-library.js';
import type { Library } from './library.js';
import type { ClassUses } from './uses.js';

const uses = lazy(() => import('./uses.js'));

export interface Utilities extends ClassUses {
  /** What the build does to the CSS of the classes. */
  covers: Cover[];
  assumption: string;
}

/** What the utility classes in each wanted file use. `coversOf` says what the build does to a file. */
export function findUtilities(
  files: readonly AnalysedFile[],
  wanted: readonly AnalysedFile[],
  { host, data }: { host: Host; data: CompatData },
  coversOf: (file: AnalysedFile) => Cover[],
): Map<AnalysedFile, Utilities> {
  const finder = new LibraryFinder(files, host);
  const byLibrary = new Map<Library, AnalysedFile[]>();
  for (const file of wanted.filter(mayHaveUtilities)) {
    const library = finder.libraryOf(file);
    if (library) append(byLibrary, library, file);
  }

  const found = new Map<AnalysedFile, Utilities>();
  for (const [library, served] of byLibrary) {
    const assumption = `Classes are judged by the CSS that ${library.name} writes for them. Those of its plugins are not known.`;
    for (const [file, classUses] of uses().usesOfClasses(library, served, data)) {
      const covers =
        classUses.uses.length === 0
          ? []
          : coversOf(asStylesheet(file)).map((cover) => onlyFor(library, cover));
      found.set(file, { ...classUses, covers, assumption });
    }
  }
  return found;
}

/** Built output or a package comes with the CSS of its classes. */
function mayHaveUtilities({ analysis, document }: AnalysedFile): boolean {
  const isBuilt = analysis.isMinified || analysis.links.some(({ kind }) => kind === 'source-map');
  return analysis.classLists.length > 0 && !isBuilt && !document.isDependency;
}

/** The CSS of a class is built as a stylesheet, whatever file names the class. */
function asStylesheet(file: AnalysedFile): AnalysedFile {
  return { ...file, document: { ...file.document, language: 'css' } };
}

function onlyFor({ name }: Library, cover: Cover): Cover {
  return { ...cover, serves: (use) => use.generated?.by === name && cover.serves(use) };
}
