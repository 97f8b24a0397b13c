import { basename, dirname, join, sep } from '../runtime/index.js';
import { remember } from '../model/objects.js';
import { isFile, type Host } from '../files/host.js';

const TYPESCRIPT = ['.ts', '.tsx', '.mts'];
const JAVASCRIPT = ['.js', '.jsx', '.mjs', '.cjs'];
const LAST_RESORTS = ['.vue', '.gjs', '.gts', '.d.ts', '.json'];
const STYLES = ['.scss', '.less', '.css', '.pcss', '.sass'];

/** TypeScript has imports name the file that it will emit. These are the sources of each. */
const SOURCES_OF = new Map([
  ['.js', ['.ts', '.tsx', '.jsx']],
  ['.jsx', ['.tsx']],
  ['.mjs', ['.mts']],
  ['.cjs', ['.cts']],
]);

/** Finds the file that a link means. One link has many candidates, so each folder is listed once. */
export class FileIndex {
  private readonly folders = new Map<string, Set<string>>();

  /** `known` are files that need no look at the disk, and may not be on it. */
  constructor(
    private readonly host: Host,
    private readonly known: ReadonlySet<string>,
  ) {}

  has(path: string): boolean {
    return this.known.has(path) || (this.lists(path) && isFile(path, this.host));
  }

  /** Whether a file or a folder is on the disk. */
  lists(path: string): boolean {
    return this.listed(dirname(path)).has(basename(path));
  }

  /** As bundlers and TypeScript resolve a path: with an extension added or changed, or as a folder's index. */
  findModule(path: string, fromTypeScript: boolean): string | undefined {
    if (!fromTypeScript && this.known.has(path)) return path;
    const extensions = fromTypeScript
      ? [...TYPESCRIPT, ...JAVASCRIPT, ...LAST_RESORTS]
      : [...JAVASCRIPT, ...TYPESCRIPT, ...LAST_RESORTS];
    const index = (): string | undefined => this.withExtension(join(path, 'index'), extensions);
    if (path.endsWith(sep)) return index();

    const written = /\.[cm]?jsx?$/.exec(path)?.[0] ?? '';
    const stem = path.slice(0, path.length - written.length);
    const sources = SOURCES_OF.get(written) ?? [];
    const declaration = written ? [`.d${written.replace(/jsx?/, 'ts')}`] : [];
    const spellings = fromTypeScript ? [...sources, written] : [written, ...sources];
    return (
      this.withExtension(stem, [...spellings, ...declaration]) ??
      this.withExtension(path, extensions) ??
      index()
    );
  }

  /** The TypeScript or JSX that compiles to a script. */
  findSource(path: string): string | undefined {
    const start = path.lastIndexOf('.');
    return this.withExtension(path.slice(0, start), SOURCES_OF.get(path.slice(start)) ?? []);
  }

  /** As Sass and Less resolve a path: with an extension added, as a `_partial`, or as a folder's index. */
  findStylesheet(path: string): string | undefined {
    const stems = [
      path,
      join(dirname(path), `_${basename(path)}`),
      join(path, '_index'),
      join(path, 'index'),
    ];
    return stems
      .flatMap((stem) => ['', ...STYLES].map((extension) => stem + extension))
      .find((name) => this.has(name));
  }

  /** As static hosts resolve a path: `/about` may be about.html or about/index.html. */
  findPage(path: string): string | undefined {
    const extensions = ['.html', '.htm', '.xhtml', '.shtml', '.php'];
    return (
      this.withExtension(path, ['', ...extensions]) ?? this.withExtension(join(path, 'index'), extensions)
    );
  }

  private withExtension(stem: string, extensions: readonly string[]): string | undefined {
    const found = extensions.find((extension) => this.has(stem + extension));
    return found === undefined ? undefined : stem + found;
  }

  private listed(folder: string): Set<string> {
    return remember(this.folders, folder, () => new Set(this.host.namesIn(folder)));
  }
}
