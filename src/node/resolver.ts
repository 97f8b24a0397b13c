import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { NapiResolveOptions, ResolveResult, ResolverFactory } from 'oxc-resolver';
import type { ImportKind, Resolution } from '../files/host.js';
import { remember } from '../model/objects.js';
import { statOf } from './disk.js';
import { pnpRootOf } from './pnp.js';

const SCRIPTS: NapiResolveOptions = {
  aliasFields: ['browser'],
  mainFields: ['svelte', 'browser', 'module', 'jsnext:main', 'main'],
  extensions: [
    '.mjs',
    '.js',
    '.mts',
    '.ts',
    '.jsx',
    '.tsx',
    '.cjs',
    '.vue',
    '.gjs',
    '.gts',
    '.d.ts',
    '.json',
  ],
  // TypeScript has imports name the file that it will emit.
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx', '.jsx', '.d.ts'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts'],
  },
};

/** What Vite and webpack ask for in a production build for browsers. */
const OPTIONS: Record<ImportKind, NapiResolveOptions> = {
  import: { ...SCRIPTS, conditionNames: ['svelte', 'browser', 'production', 'module', 'import'] },
  require: { ...SCRIPTS, conditionNames: ['browser', 'production', 'module', 'require'] },
  style: {
    conditionNames: ['sass', 'less', 'style', 'production', 'import'],
    mainFields: ['sass', 'less', 'style', 'main'],
    restrictions: [{ regex: String.raw`\.(?:\w*css|less|sass|styl)$` }],
    mainFiles: ['_index', 'index'],
    extensions: ['.scss', '.less', '.css', '.pcss', '.sass'],
  },
};

/** Resolves imports as a bundler does: by `exports`, `imports`, `browser`, and the `paths` of tsconfig.json. */
export class Resolver {
  private base: ResolverFactory | undefined;
  private readonly resolvers = new Map<string, ResolverFactory>();
  private readonly resolutions = new Map<string, Resolution>();
  private readonly configs = new Map<string, string | undefined>();

  constructor(private readonly cwd: string) {}

  resolve(specifier: string, importer: string, kind: ImportKind): Resolution {
    // The files of one folder import much the same.
    const key = `${kind} ${dirname(importer)}\0${specifier}`;
    return remember(this.resolutions, key, () => this.resolveAnew(specifier, importer, kind));
  }

  private resolveAnew(specifier: string, importer: string, kind: ImportKind): Resolution {
    const folder = dirname(importer);
    const config = specifier.startsWith('.') ? undefined : this.configFor(folder);
    let result = this.resolverFor(kind, config).resolveFileSync(importer, specifier);
    // A malformed tsconfig.json is the compiler's to report. It must not hide the packages.
    if (config && !isSettled(result)) result = this.resolverFor(kind).sync(folder, specifier);
    if (result.path) return { path: result.path };
    return isSettled(result) ? 'empty' : undefined;
  }

  private resolverFor(kind: ImportKind, config?: string): ResolverFactory {
    const base = (this.base ??= createResolver(this.cwd));
    return remember(this.resolvers, `${kind} ${config}`, () =>
      withPnp(this.cwd, () =>
        base.cloneWithOptions({
          ...OPTIONS[kind],
          nodePath: false,
          tsconfig: config === undefined ? undefined : { configFile: config, references: 'auto' },
        }),
      ),
    );
  }

  /** A package's own tsconfig.json is not for those who install it. */
  private configFor(folder: string): string | undefined {
    if (/[\\/]node_modules(?:[\\/]|$)/.test(folder)) return undefined;
    return remember(
      this.configs,
      folder,
      () =>
        ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find(statOf) ??
        (dirname(folder) === folder ? undefined : this.configFor(dirname(folder))),
    );
  }
}

/** A `browser` field may put an empty module in the place of another. */
function isSettled({ path, error }: ResolveResult): boolean {
  return path !== undefined || error?.startsWith('Path is ignored') === true;
}

function createResolver(cwd: string): ResolverFactory {
  const oxc = createRequire(import.meta.url)('oxc-resolver') as typeof import('oxc-resolver');
  return withPnp(cwd, () => {
    const resolver = new oxc.ResolverFactory();
    // The first package that is asked for makes it read the manifest, which its clones then share.
    resolver.sync(cwd, 'package');
    return resolver;
  });
}

/** oxc-resolver has no option for Plug'n'Play: it goes by this variable, and by the working folder of the process. */
function withPnp<T>(cwd: string, work: () => T): T {
  const root = pnpRootOf(cwd);
  const { env } = process;
  const [variable, folder] = [env.OXC_RESOLVER_YARN_PNP, process.cwd()];
  const mustMove = root !== undefined && pnpRootOf(folder) !== root;
  try {
    if (root === undefined) delete env.OXC_RESOLVER_YARN_PNP;
    else env.OXC_RESOLVER_YARN_PNP = '1';
    if (mustMove) process.chdir(root);
    return work();
  } finally {
    if (mustMove) process.chdir(folder);
    if (variable === undefined) delete env.OXC_RESOLVER_YARN_PNP;
    else env.OXC_RESOLVER_YARN_PNP = variable;
  }
}
