import { readdirSync, type Dirent, type Stats } from 'node:fs';
import { sep } from 'node:path';
import type { Language } from '../../model/language.js';
import { compareText } from '../../model/words.js';
import { readOptional, type Host } from '../../files/host.js';
import type { FoundFile } from '../../link/inputs.js';
import { gitignoreOf, gitRulesAbove } from './gitignore.js';
import { realPathOf, statOf, unreadable } from '../disk.js';
import { IgnoreRules, type PatternList } from '../../files/ignore-rules.js';
import {
  extensionOf,
  holdsWebCode,
  isUnsupportedSource,
  isWebAppManifest,
  languageOfName,
  mayHoldMarkup,
} from '../../files/languages.js';
import { isWithin } from '../../files/paths.js';
import { isAppConfig, skipOfFile, skipOfFolder, skipOfMarker, type SkipReason } from './skips.js';

export interface WalkOptions {
  cwd: string;
  host: Host;
  /** The user's own patterns. What they leave out needs no notice. */
  ignored: IgnoreRules;
  /** The patterns of the config nearest to a folder, unless they are among `ignored`. */
  nestedIgnore?: (folder: string) => PatternList | undefined;
  gitignore: boolean;
  configuredLanguage: (path: string) => Language | undefined;
  /** Narrows the walk to what a glob matches, or to a folder in which it may. */
  selects?: (path: string, isFolder: boolean) => boolean;
  /** Lifts a default skip, for something that the user evidently asked for. */
  lifts?: (reason: SkipReason, name: string) => boolean;
}

interface Folder {
  path: string;
  realPath: string;
  gitRules: IgnoreRules;
  ignored: IgnoreRules;
}

/**
 * One walk of a folder. It reads the folders itself, since a glob library can neither stay out of what
 * git ignores nor end a loop of links.
 */
export class Walk {
  readonly files: FoundFile[] = [];
  /** By path. A folder's ends in a separator. */
  readonly skipped = new Map<string, SkipReason>();
  /** Web code in a language that cannot be read. */
  readonly unsupported: string[] = [];
  /** Any of these is a manifest if a page says so. */
  readonly jsonFiles: string[] = [];
  /** The folders that could not be listed, with the reason. */
  readonly failures = new Map<string, string>();

  private readonly entered = new Set<string>();
  private readonly links: { name: string; folder: Folder }[] = [];

  constructor(
    private readonly root: string,
    private readonly options: WalkOptions,
  ) {
    const gitRules = options.gitignore ? gitRulesAbove(root, options.cwd, options.host) : IgnoreRules.of([]);
    const nested = options.nestedIgnore?.(root);
    const ignored = (nested ? options.ignored.with(nested) : options.ignored).withoutPatternsHiding(root);
    this.enter({ path: root, realPath: realPathOf(root), gitRules, ignored });
    // Links come last, so that a file which has a name of its own is reported under it.
    for (const { name, folder } of this.links) this.followLink(name, folder);
  }

  private enter({ path, realPath, gitRules: outerRules, ignored }: Folder): void {
    if (this.entered.has(realPath)) return;
    this.entered.add(realPath);
    const entries = this.list(path);
    const marked = path === this.root ? undefined : entries.find(({ name }) => skipOfMarker(name));
    if (marked && this.skips(path + sep, '', skipOfMarker(marked.name))) return;

    // A folder that is entered though a list above hides it was named, or brought back by a nearer list.
    let gitRules =
      path === this.root ? outerRules.withoutListsHiding(path) : outerRules.withoutListsIgnoring(path);
    if (this.options.gitignore && entries.some(({ name }) => name === '.gitignore')) {
      gitRules = gitRules.with(gitignoreOf(path, this.options.host));
    }
    const nested = path === this.root ? undefined : this.options.nestedIgnore?.(path);
    const folder = {
      path,
      realPath,
      gitRules,
      ignored: nested?.folder === path ? ignored.with(nested) : ignored,
    };
    for (const entry of entries) {
      if (entry.isSymbolicLink()) this.links.push({ name: entry.name, folder });
      else this.visit(entry.name, pathIn(realPath, entry.name), entry, folder);
    }
  }

  private list(path: string): Dirent[] {
    try {
      return readdirSync(path, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      this.failures.set(path, unreadable(error));
      return [];
    }
  }

  private followLink(name: string, folder: Folder): void {
    const realPath = realPathOf(pathIn(folder.path, name));
    const isLoop = isWithin(realPath, folder.realPath);
    if (!isLoop) this.visit(name, realPath, statOf(realPath), folder);
  }

  private visit(name: string, realPath: string, kind: Dirent | Stats | undefined, folder: Folder): void {
    const path = pathIn(folder.path, name);
    const { gitRules, ignored } = folder;
    const isFolder = kind?.isDirectory() ?? false;
    if (name === '.git' || this.options.selects?.(path, isFolder) === false) return;
    if (ignored.ignores(path, isFolder)) return;
    const byGit = (): SkipReason | undefined =>
      gitRules.ignores(path, isFolder) ? 'ignored by git' : undefined;

    if (isFolder) {
      if (!this.skips(path + sep, name, skipOfFolder(path) ?? byGit()))
        this.enter({ path, realPath, gitRules, ignored });
      return;
    }
    const language = this.options.configuredLanguage(path) ?? evidentLanguage(path, this.options.host);
    if (language) {
      if (!kind?.isFile()) this.skipped.set(path, 'not regular files');
      else if (!this.skips(path, name, this.defaultSkipOf(name, path) ?? byGit()))
        this.files.push({ path, realPath, language });
    } else if (extensionOf(name) === 'json') {
      if (!byGit()) this.jsonFiles.push(path);
    } else if (isUnsupportedSource(name) && !byGit()) {
      this.unsupported.push(path);
    } else if (mayHoldMarkup(name) && kind?.isFile() && !byGit()) {
      if (holdsWebCode(name, readOptional(path, this.options.host) ?? '')) this.unsupported.push(path);
    }
  }

  private defaultSkipOf(name: string, path: string): SkipReason | undefined {
    const reason = skipOfFile(name);
    return reason && isAppConfig(path, this.options.cwd) ? undefined : reason;
  }

  private skips(path: string, name: string, reason: SkipReason | undefined): boolean {
    if (!reason || this.options.lifts?.(reason, name)) return false;
    this.skipped.set(path, reason);
    return true;
  }
}

/** `join` would normalise the whole path again for each file. */
function pathIn(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** By extension: what shows that such a file holds web code, as most do not. */
const SIGNS = new Map<string, (text: string) => boolean>([
  ['json', isWebAppManifest],
  ['ex', (text) => text.includes('~H"')],
]);

function evidentLanguage(path: string, host: Host): Language | undefined {
  const language = languageOfName(path);
  const isEvident = language && SIGNS.get(extensionOf(path));
  return isEvident && !isEvident(readOptional(path, host) ?? '') ? undefined : language;
}
