/** What a link's target says about the code that it loads. */
export interface Source {
  /** A package and a path in it, without the extension: `core-js/stable`. */
  specifier?: string;
  /** The package's version, when a URL pins it. */
  version?: string;
  /** For a URL or a path: the lower-case names that the library may go by, likeliest first. */
  names: string[];
}

const PACKAGE = String.raw`((?:@[\w.-]+\/)?[\w.-]+)(?:@([^/]+))?(\/.*)?$`;
const ON_NPM_CDN = new RegExp(
  String.raw`(?:^npm:|\/node_modules\/|^node_modules\/|\/\/(?:unpkg\.com|esm\.sh|esm\.run|cdn\.skypack\.dev|jspm\.dev|cdn\.jsdelivr\.net\/npm)\/|\/\/ga\.jspm\.io\/npm:)${PACKAGE}`,
);
const ON_CDNJS = /\/ajax\/libs\/([\w.-]+)\/([^/]+)\/(.*)$/;
/** A file of the project's own may share a polyfill's name. One that is marked as a copy does not. */
const LOOKS_VENDORED =
  /\.min\.|polyfill|shi[mv]|^(?:https?:)?\/\/|(?:^|\/)(?:vendors?|libs?|third[-_]party|bower_components)\//i;

/** `isUrl`: the target is that of a `<script>`, where a bare name is a file and not a package. */
export function sourceOf(target: string, isUrl: boolean): Source {
  const address = target.replace(/[?#].*/, '');
  const [, name, version, path = ''] = ON_NPM_CDN.exec(address) ?? [];
  if (name)
    return {
      specifier: name + withoutExtension(path),
      version: pinned(version),
      names: [name.toLowerCase()],
    };
  if (!isUrl && !/^(?:[./~#]|@\/|\w+:)/.test(address)) {
    return {
      specifier: /^(?:@[^/]+\/)?[^/]+$/.test(address) ? address : withoutExtension(address),
      names: [],
    };
  }

  const file = libraryName(address);
  const [, library, release] = ON_CDNJS.exec(address) ?? [];
  if (library) return { version: pinned(release), names: [file, library.toLowerCase(), `cdnjs:${library}`] };
  if (!LOOKS_VENDORED.test(address)) return { names: [] };
  const folders = address.toLowerCase().split('/').slice(-3, -1).reverse();
  return { names: [file, ...folders.filter((folder) => folder.includes('-'))] };
}

export function withoutExtension(path: string): string {
  return path.replace(/(?:\.min)?\.[cm]?js$|\/\+esm$|\/$/, '');
}

export function packageOf(specifier: string): string {
  return /^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0];
}

/** The `html5shiv` of `js/HTML5Shiv-3.7.3.min.js`. */
function libraryName(address: string): string {
  return withoutExtension(address.slice(address.lastIndexOf('/') + 1))
    .replace(/[-.@]v?\d+(?:\.\d+)+$/, '')
    .toLowerCase();
}

/** A CDN reads `@3` as the newest 3.x. */
function pinned(version: string | undefined): string | undefined {
  const digits = version && /^\d+(?:\.\d+){0,2}/.exec(version)?.[0];
  return digits && !digits.includes('.') ? `${digits}.999` : digits;
}
