/** The languages that a file can be read as. */
export const LANGUAGES = [
  'html',
  'svg',
  'template',
  'vue',
  'svelte',
  'astro',
  'manifest',
  'css',
  'scss',
  'less',
  'js',
  'jsx',
  'ts',
  'tsx',
  'gjs',
  'gts',
] as const;

export type Language = (typeof LANGUAGES)[number];

/** The three parts of the platform that `--only` chooses between. */
export const AREAS = ['html', 'css', 'js'] as const;

export type Area = (typeof AREAS)[number];

export function areaOfLanguage(language: Language): Area {
  if (language === 'css' || language === 'scss' || language === 'less') return 'css';
  return /^(?:[jt]sx?|g[jt]s)$/.test(language) ? 'js' : 'html';
}

export function areaOfFeature(key: string): Area {
  if (key.startsWith('css.')) return 'css';
  return /^(?:api|javascript|webassembly)\./.test(key) ? 'js' : 'html';
}

export function isJsx(language: Language): boolean {
  return language === 'jsx' || language === 'tsx';
}
