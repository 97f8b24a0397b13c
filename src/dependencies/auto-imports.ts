import type { Host } from '../files/host.js';
import type { AnalysedFile } from '../model/analysis.js';
import { remember } from '../model/objects.js';
import type { Import } from '../model/outline.js';
import { basename } from '../runtime/index.js';
import type { Linker } from './linker.js';
import type { Provider, Providers } from './providers.js';

type Found = Pick<Import, 'specifier' | 'path'>;

/** `<button>` is an element, whatever a library exports. */
const COMPONENT_TAG = /<([A-Z][A-Za-z\d]*|[a-z][a-z\d]*(?:-[a-z\d]+)+)(?=[\s/>])/g;
const SCRIPT = /<script\b[^]*?<\/script>/g;
const DECLARATION = /\bimport\s(?!type\b)[^'"]*|\b(?:const|let|function|class)\s+\w+/g;
/** Where Element Plus, Vant and Arco keep a component's styles, beside its index. */
const STYLES = ['./style/css', './style/index'];

/** Writes the imports that Nuxt, unplugin-auto-import and the like add to the files of one app. */
export class AutoImports {
  private readonly found = new Map<string, Found[]>();
  /** The project's own composables and components come first. */
  private readonly own: Set<string>;

  /** `linker` only searches: what it reads on the way does not ship. */
  constructor(
    private readonly providers: Providers,
    files: readonly AnalysedFile[],
    private readonly linker: Linker,
    private readonly host: Host,
  ) {
    this.own = new Set(files.flatMap(namesGivenBy));
  }

  importsFor({ document, analysis }: AnalysedFile): Import[] {
    const outlines = analysis.outlines ?? [];
    const asked = outlines
      .flatMap(({ parts }) => parts.flatMap(({ imports = [] }) => imports))
      .filter(({ specifier, path }) => /^#(?:imports|components)$/.test(specifier) && path?.length);
    const names = [
      ...outlines.flatMap(({ undeclared = [] }) => [...undeclared]),
      ...asked.map(({ path, offset }) => [path![0]!, offset] as const),
      ...(document.language === 'vue' ? tagsIn(document.text) : []),
    ];
    const implied = (found: Found, offset: number): Import => ({
      ...found,
      kind: 'import',
      offset,
      isImplied: true,
    });
    return [
      ...names.flatMap(([name, offset]) =>
        remember(this.found, name, () => this.find(name)).map((each) => implied(each, offset)),
      ),
      // Like Nuxt's own runtime, they come with any component.
      ...(document.language === 'vue' ? this.providers.plugins : []).map(({ path }) =>
        implied({ specifier: path, path: ['default'] }, 0),
      ),
    ];
  }

  /** A component's name may start with its library's initials, as `UButton` and `VanButton` do, and before those with Nuxt's `Lazy`. */
  private find(name: string): Found[] {
    if (this.own.has(name)) return [];
    const [, prefix = '', rest = ''] = /^([A-Z][a-z]*)([A-Z].*)$/.exec(name) ?? [];
    const hasPrefix = ({ packageName }: Provider): boolean =>
      rest !== '' && packageName.split(/\W/).some((word) => word.startsWith(prefix.toLowerCase()));
    return (
      this.search(name, () => true) ??
      this.search(rest, hasPrefix) ??
      (prefix === 'Lazy' ? this.find(rest) : [])
    );
  }

  private search(name: string, isAsked: (provider: Provider) => boolean): Found[] | undefined {
    const { components, modules } = this.providers;
    const component = components.find((each) => isAsked(each) && stemOf(each.path) === name);
    if (component) return [{ specifier: component.path, path: ['default'] }];
    for (const { path } of modules.filter(isAsked)) {
      const binding = this.linker.exportOf(path, name);
      if (!binding) continue;
      const indexes = [...binding.through.map(([module]) => module), binding.module].slice(1);
      const styles = indexes
        .flatMap((index) => STYLES.map((style) => this.host.resolve(style, index.path, 'import')))
        .find((style) => typeof style === 'object');
      return [{ specifier: path, path: [name] }, ...(styles ? [{ specifier: styles.path }] : [])];
    }
    return undefined;
  }
}

/** The components that a template uses and its script does not declare. */
function tagsIn(text: string): [name: string, offset: number][] {
  const declared = new Set(text.match(SCRIPT)?.join().match(DECLARATION)?.join().split(/\W/));
  const template = text.replace(SCRIPT, blank).replace(/<!--[^]*?-->/g, blank);
  const tags = [...template.matchAll(COMPONENT_TAG)].map((tag) => [pascalCase(tag[1]!), tag.index] as const);
  return [...new Map(tags.reverse())].filter(([name]) => !declared.has(name));
}

function blank(text: string): string {
  return ' '.repeat(text.length);
}

/** Nuxt names `components/base/Button.vue` `BaseButton`. */
function namesGivenBy({ document: { name }, analysis }: AnalysedFile): string[] {
  const below = /\bcomponents\/(.*?)(?:\/index)?\./.exec(name)?.[1];
  if (below && name.endsWith('.vue')) return [pascalCase(below), pascalCase(stemOf(name))];
  const isScanned = /\b(?:composables?|utils|stores?)\//.test(name);
  return isScanned ? [stemOf(name), ...(analysis.outlines?.[0]?.exports?.keys() ?? [])] : [];
}

function stemOf(path: string): string {
  return basename(path).replace(/\..*/, '');
}

function pascalCase(name: string): string {
  return name.replace(/(?:^|[/-])(\w)/g, (_, letter: string) => letter.toUpperCase());
}
