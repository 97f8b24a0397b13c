import type { Language } from '../model/language.js';

const EXTENSIONS: Record<Language, string> = {
  html: 'html htm xhtml',
  svg: 'svg',
  template:
    'erb ejs ecr eex heex ex njk nunjucks jinja jinja2 j2 twig liquid hbs handlebars mustache shtml shtm ' +
    'php phtml jsp jspf jspx gsp asp aspx ascx cshtml vbhtml razor gohtml gotmpl tmpl tpl ftl ftlh vm jte kte ' +
    'rhtml leex latte ctp volt mako tera peb pebble eta edge vto dust swig leaf',
  vue: 'vue',
  svelte: 'svelte',
  astro: 'astro',
  manifest: 'webmanifest',
  css: 'css pcss postcss',
  scss: 'scss',
  less: 'less',
  js: 'js mjs cjs',
  jsx: 'jsx',
  ts: 'ts mts cts',
  tsx: 'tsx',
  gjs: 'gjs',
  gts: 'gts',
};

const BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([language, extensions]) =>
    extensions.split(' ').map((extension) => [extension, language as Language] as const),
  ),
);

/** Sources of web code for which there is no parser here. What they compile to can be checked. */
const UNSUPPORTED = new Set(
  'sass styl stylus sss pug jade haml slim coffee mdx svx marko elm riot webc templ imba civet cljs purs res'.split(
    ' ',
  ),
);

/** `app.js.erb` and `nginx.conf.j2` are templates, but not of markup. `home.fr.njk` and `nav.inc.php` are. */
const OTHER_TEXT = new Set(
  (
    'js mjs cjs jsx ts mts cts tsx css scss sass less json json5 yml yaml toml xml rss atom txt text md csv ' +
    'conf cfg ini env properties sh bat ps1 py rb java kt gradle cs go rs sql graphql ' +
    'c h cpp ex exs swift tf hcl proto service'
  ).split(' '),
);

/** Members that only a web app's manifest has: not a browser extension's, nor a bundler's. */
const WEB_APP_MEMBER = /"(?:start_url|display|display_override|theme_color|background_color)"\s*:\s*["[]/;

/** In lower case, without the dot; empty if there is none. */
export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1]!.toLowerCase() ?? '';
}

/** The language that a file's name stands for. */
export function languageOfName(name: string): Language | undefined {
  if (/(?:^|[/\\])manifest\.json$/i.test(name)) return 'manifest';
  const language = BY_EXTENSION.get(extensionOf(name));
  const isOfOtherText = language === 'template' && OTHER_TEXT.has(extensionOf(name.replace(/\.\w+$/, '')));
  return isOfOtherText ? undefined : language;
}

/** Whether a file of no known language holds web code all the same. */
export function isUnsupportedSource(name: string): boolean {
  return (
    UNSUPPORTED.has(extensionOf(name)) ||
    /\.(?:[cm]?[jt]sx?|s?css)\.(?:erb|ejs|j2|njk|twig|liquid|php|tmpl|tpl)$/i.test(name)
  );
}

/** Whether a file is Markdown, or in a language for servers, and so may have markup among its text. */
export function mayHoldMarkup(name: string): boolean {
  return /\.(?:md|markdown|py|go|rb|rs|cs|java|kt)$/.test(name) && !/^test_|_(?:test|spec)\./.test(name);
}

/** Whether such a file has a script or a stylesheet of its own. One in Markdown's code is only shown. */
export function holdsWebCode(name: string, text: string): boolean {
  if (!/<\/(?:script|style)>/.test(text)) return false;
  return /\.(?:md|markdown)$/.test(name)
    ? /^<(?:script|style)\b[^<>]*>\s*[^<\s]/m.test(text.replace(/^ *(`{3,}|~{3,})[^]*?^ *\1/gm, ''))
    : /<(?:script|style)\b[^<>]*>\s*[^<\s][^<]{40}/.test(text);
}

/** Many tools write a manifest.json, so its name alone does not make it a web app's. */
export function isWebAppManifest(json: string): boolean {
  if (json.includes('"manifest_version"')) return false;
  return WEB_APP_MEMBER.test(json) || /"short_name"\s*:\s*"|"icons"\s*:\s*\[/.test(json);
}
