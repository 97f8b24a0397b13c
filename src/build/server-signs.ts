// What one script shows, by itself, of where it runs.
import { dirname, join } from '../runtime/index.js';
import { readOptional } from '../files/host.js';
import type { Packages } from '../files/packages.js';
import { foldersUpFrom, shownPath } from '../files/paths.js';
import type { AnalysedFile, Link } from '../model/analysis.js';
import { remember } from '../model/objects.js';
import { at, partsOf, stringsOf } from './config/value.js';
import type { BuildFinder } from './discover.js';
import type { Folder } from './folder.js';
import { isHelper, serverPartOf, type ServerPart } from './server-parts.js';
import { hasBundler, HTTP_METHOD, type Step } from './step.js';

/** Why a script is kept from browsers. */
export interface ServerCode {
  /** As in "Next.js" and the path of its config, or "Node.js" and the module that tells. */
  tool: string;
  source: string;
  /** What a React server component imports may be a client component. */
  isComponent?: boolean;
}

/** `certain` holds whoever imports the file, and `likely` unless code for browsers does. */
export type Sign =
  (ServerCode & { side: 'certain' | 'likely' }) | { side: 'browser'; serverPart?: ServerPart } | undefined;

/** The modules that bundlers have no stand-in for, test runners, and what only a build's config imports. */
const SERVER_ONLY =
  /^(?:(?:node:)?(?:fs|child_process|cluster|net|tls|readline|worker_threads)(?:\/|$)|node:test|(?:vitest|@jest\/globals|@playwright\/test|@react-router\/dev\/routes|server-only)$|electron(?:\/main)?$)/;
/** Servers' frameworks, test helpers, and Node.js's modules except those that code for browsers often takes from a polyfill. */
const NODE_MODULE =
  /^(?:node:(?!buffer|events|process|stream)|@(?:nestjs|testing-library)\/|@11ty\/eleventy|cloudflare:|(?:next\/(?:server|headers)|next-intl\/server|@next\/env|@trpc\/server|@\w+\/[\w-]*start\/server|express|fastify|h3|koa)$)/;
/** Where hosts and databases look for the functions and scripts that they run. */
const BACKEND_FOLDER = /^(?:netlify\/(?:edge-)?functions|supabase\/functions|convex|prisma|src-ssr)\//;
/** What renders a page on the server, in Vite's own guide, Remix, SolidStart and Qwik. */
const SERVER_ENTRY = /(?<=^|\/)entry[.-](?:server|ssr|preview)\.[jt]sx?$/;
/** What a site generator runs as it builds, by its package. */
const BUILD_TIME: [generator: string, names: RegExp][] = [
  ['@11ty/eleventy', /(?:^|\/)_(?:data|config|11ty)\/|\.11ty(?:data)?\.[cm]?js$/],
  ['gatsby', /^(?:gatsby-(?:config|node|ssr)\.|src\/api\/)/],
  ['vitepress', /\.vitepress\/config\b/],
  ['vuepress', /\.vuepress\/config\b/],
];
/** Pages import these of VitePress, and get only their data. */
const DATA_LOADER = /\.(?:data|paths)\.m?[jt]s$/;
const REQUEST_HANDLER = new RegExp(String.raw`${HTTP_METHOD.source}|^onRequest\w*$`);
/** Space and comments. */
const GAP = String.raw`(?:\s|//.*\n|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/)*`;
/** The entry of a server on Cloudflare, Deno or Bun. */
const FETCH_HANDLER = new RegExp(String.raw`export default \{${GAP}(?:async )?fetch\b`);
const directive = (text: string): RegExp => new RegExp(`^${GAP}['"]${text}['"]`);
const USE_CLIENT = directive('use client');
const USE_SERVER = directive('use server');

/** What package.json says of a package's files. */
interface PackageFiles {
  programs: string[];
  entries: string[];
  /** Its `start` script runs Node.js. */
  starts: boolean;
}

export class SignReader {
  private readonly manifests = new Map<string, PackageFiles>();

  constructor(
    private readonly finder: BuildFinder,
    private readonly packages: Packages,
    private readonly isAmongInputs: (folder: string) => boolean,
    private readonly showsAllUsers: (folder: string) => boolean,
  ) {}

  signOf(file: AnalysedFile): Sign {
    const { document, analysis } = file;
    const path = document.path!;
    const steps = this.finder.stepsIn(dirname(path));
    const step = steps.find((each) => each.file === path) ?? steps.find(({ conventions }) => conventions);
    if (step) {
      const { conventions } = step;
      const code = { tool: step.tool, source: step.file };
      const name = shownPath(dirname(step.file), path);
      if (step.file === path) return { tool: 'Node.js', source: "the build's config", side: 'certain' };
      if (conventions!.server.test(name)) return { ...code, side: 'certain' };
      if (conventions!.serverComponents) {
        if (USE_CLIENT.test(document.text)) return { side: 'browser' };
        if (USE_SERVER.test(document.text)) return { ...code, side: 'certain' };
        if (conventions!.serverComponents.test(name)) return { ...code, side: 'likely', isComponent: true };
      }
      const { browser, serverExports, mostlyServer } = conventions!;
      if (mostlyServer?.test(name) && !analysis.usesPage && this.isAmongInputs(dirname(step.file)))
        return { ...code, side: 'likely' };
      if (browser?.test(name) && !(serverExports && isHelper(file, serverExports)))
        return { side: 'browser', serverPart: serverPartOf(file, code, serverExports) };
    }
    if (analysis.outlines?.[0]?.isClient) return { side: 'browser' };

    // Browsers import a script for its server functions, whatever those need.
    const links = analysis.serverCode ? [] : analysis.links;
    const imported = (modules: RegExp): string | undefined =>
      links.find((link) => modules.test(link.target) && isSureToLoad(link, file))?.target;
    const certain = imported(SERVER_ONLY);
    // Such a file may hold server components too.
    const isComponent = step?.conventions?.serverComponents && /\.[jt]sx$/.test(path);
    if (certain)
      return {
        tool: 'Node.js',
        source: SERVER_ONLY.exec(certain)![0].replace(/\/$/, ''),
        side: 'certain',
        isComponent,
      };

    const folder = this.packages.around(dirname(path))?.folder;
    if (folder && !analysis.usesPage && isNative(path, this.finder.folder(folder)))
      return { tool: 'React Native', source: join(folder, 'package.json'), side: 'likely' };
    const isSite = (above: string): boolean => this.finder.folder(above).names.includes('.vitepress');
    if (DATA_LOADER.test(path) && foldersUpFrom(dirname(path)).some(isSite))
      return { tool: 'Node.js', source: 'vitepress', side: 'certain' };
    const likely = imported(NODE_MODULE) ?? this.likelySourceOf(file, folder, steps);
    if (likely) return { tool: 'Node.js', source: likely, side: 'likely', isComponent };
    const isEntry =
      folder &&
      (this.manifestOf(folder).entries.includes(path) ||
        /^(?:src\/)?(?:index|main)\.\w+$/.test(shownPath(folder, path)));
    if (!isEntry) return undefined;
    // A bundler or another project loads an entry point, which no import here shows. A workspace's library has neither.
    const isLibrary = this.finder.folder(folder).manifest?.private === true && !hasBundler(steps);
    return isLibrary && this.showsAllUsers(folder) ? undefined : { side: 'browser' };
  }

  /** What suggests that Node.js runs a script, apart from its imports. `root` is the folder of its package. */
  private likelySourceOf(
    file: AnalysedFile,
    root: string | undefined,
    steps: readonly Step[],
  ): string | undefined {
    const { document, analysis } = file;
    const path = document.path!;
    if (root && this.manifestOf(root).programs.includes(path)) return 'package.json';
    if (this.finder.configFiles.has(path) && !/[/\\](?:src|app)[/\\]/.test(path.slice(root?.length)))
      return "the build's config";
    if (analysis.uses.some(({ feature }) => feature === 'javascript.grammar.hashbang_comments')) return '#!';
    const exports = [...(analysis.outlines?.[0]?.exports?.keys() ?? [])];
    if (exports.length > 0 && exports.every((name) => REQUEST_HANDLER.test(name))) return 'request handlers';
    if (
      !analysis.usesPage &&
      FETCH_HANDLER.test(document.text) &&
      /new Response\(|\bResponse\.json\(/.test(document.text)
    )
      return 'a fetch handler';
    if (!root) return undefined;
    const folder = this.finder.folder(root);
    const name = shownPath(root, path);
    const backend =
      BACKEND_FOLDER.exec(name) ??
      SERVER_ENTRY.exec(name) ??
      (analysis.usesPage || analysis.links.length === 0 ? null : /\.server\.[jt]sx?$/.exec(name)) ??
      (folder.names.includes('vercel.json') ? /^api\//.exec(name) : null);
    if (backend) return backend[0];
    const generator = BUILD_TIME.find(([tool, names]) => names.test(name) && folder.declares(tool));
    if (generator) return generator[0];
    if (hasBundler(steps))
      return this.isToolBesideSources(file, steps)
        ? 'CommonJS beside src'
        : toolFoldersOf(folder, steps).exec(name)?.[0];
    // No browser has `module`, and nobody else bundles a private package that Node.js starts.
    const isServer = folder.manifest?.private === true && steps.length === 0 && this.manifestOf(root).starts;
    return isServer && /^module\.exports\b/m.test(document.text) ? 'CommonJS without a build' : undefined;
  }

  /** Such as a Gulp plugin. An entry may lie there too, but it imports the project's files or the config names it. */
  private isToolBesideSources({ document, analysis }: AnalysedFile, steps: readonly Step[]): boolean {
    const { links, usesPage } = analysis;
    const requiresPackages = links.every(({ isRequired, target }) => isRequired && !target.startsWith('.'));
    if (usesPage || links.length === 0 || !requiresPackages) return false;
    const folder = this.finder.folder(dirname(document.path!));
    const configs = steps.filter(({ file }) => dirname(file) === folder.path);
    const name = shownPath(folder.path, document.path!).replace(/\.\w+$/, '');
    const namesIt = ({ file }: Step): boolean => readOptional(file, folder.host)?.includes(name) ?? false;
    return folder.names.includes('src') && configs.length > 0 && !configs.some(namesIt);
  }

  private manifestOf(path: string): PackageFiles {
    return remember(this.manifests, path, () => {
      const folder = this.finder.folder(path);
      const { bin, main, module, browser, exports, scripts } = folder.manifest ?? {};
      const pathsIn = (...fields: unknown[]): string[] =>
        partsOf(fields)
          .flatMap((part) => stringsOf(Object.values(part)))
          .map((name) => folder.resolve(name));
      return {
        programs: [...folder.scriptFiles(), ...pathsIn(bin, folder.declares('electron') && main)],
        entries: pathsIn(main, module, browser, exports),
        starts: /\bnode(?:mon)?(?: |$)/.test(stringsOf(at(scripts, 'start')).join()),
      };
    });
  }
}

/** An app runs in browsers too only with a renderer for them. A library that apps share has no config of Metro or Expo. */
function isNative(path: string, folder: Folder): boolean {
  if (!folder.declares('react-native')) return false;
  return (
    /\.(?:native|ios|android)\.\w+$/.test(path) ||
    (folder.names.some((name) => /^(?:metro\.config\.|app\.json$)/.test(name)) &&
      !['react-native-web', 'react-dom'].some((name) => folder.declares(name)))
  );
}

/**
 * The folders that hold a built project's own tools. `scripts` may be what is built, unless a framework says where the
 * entries are, or there is a `src` beside it.
 */
function toolFoldersOf(root: Folder, steps: readonly Step[]): RegExp {
  if (steps.some(({ conventions }) => conventions?.browser)) return /^(?:src\/)?(?:scripts|tools|bin)\//;
  return root.names.includes('src') ? /^(?:scripts|tools|bin)\// : /^bin\//;
}

/** Of Electron, only the main process has these. A page may import the rest, or its types. */
const MAIN_PROCESS = /\b(?:app|BrowserWindow|ipcMain|contextBridge|dialog|Menu|shell|Tray)\b/;

/** An import, or a `require` that always runs. */
export function isSureToLoad(link: Link, { document }: AnalysedFile): boolean {
  const { kind, isRequired, isConditional, start, target } = link;
  if (kind !== 'import' || isConditional) return false;
  if (isRequired || target !== 'electron') return true;
  return MAIN_PROCESS.test(document.text.slice(document.text.lastIndexOf('import', start), start));
}
