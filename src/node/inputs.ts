import { resolve } from 'node:path';
import { IgnoreRules, type PatternList } from '../files/ignore-rules.js';
import type { FoundFiles, Inputs } from '../link/inputs.js';
import { Origins } from '../link/origins.js';
import { isWebUrl } from '../model/web-url.js';
import type { CheckOptions } from '../settings/options.js';
import type { Project } from '../settings/project.js';
import type { AnalyserOptions } from './analyse.js';
import { HttpClient } from './http.js';
import { findFiles } from './walk/find-files.js';

/** What paths, globs and URLs stand for. A glob after `!` leaves files out. Throws a `UserError` if one matches nothing. */
export function findInputs(
  inputs: readonly string[],
  options: CheckOptions & Pick<AnalyserOptions, 'onProgress'>,
  { cwd, host, config, configFor, configuredLanguage }: Project,
): Inputs & { found: FoundFiles } {
  const {
    gitignore = true,
    ignorePatterns = [],
    allowOrigins = [],
    maxPages,
    errorOnUnmatchedPattern,
    forceExclude,
  } = options;
  const origins = new Origins(allowOrigins);
  const negated = inputs.filter((input) => input.startsWith('!') && !host.kindOf(resolve(cwd, input)));
  const ignored = IgnoreRules.of([
    { folder: config.folder, patterns: config.ignore },
    { folder: cwd, patterns: ignorePatterns },
    { folder: cwd, patterns: negated.map((input) => input.replace(/^!(?:\.(?=\/))?/, '')) },
  ]);
  const urls = inputs.filter(isWebUrl);
  const paths = inputs.filter((input) => !isWebUrl(input) && !negated.includes(input));
  if (negated.length > 0 && paths.length + urls.length === 0) paths.push('.');
  const nestedIgnore = (folder: string): PatternList | undefined => {
    const nearest = configFor(folder);
    return nearest === config ? undefined : { folder: nearest.folder, patterns: nearest.ignore };
  };
  return {
    found: findFiles(paths, {
      cwd,
      host,
      ignored,
      nestedIgnore,
      gitignore,
      configuredLanguage,
      errorOnUnmatchedPattern,
      forceExclude,
    }),
    mayBeEmpty: errorOnUnmatchedPattern === false || forceExclude,
    ignored,
    web: { urls, origins, http: new HttpClient(origins, (url) => options.onProgress?.(`Fetching ${url}`)) },
    crawl: options.crawl ? { maxPages } : undefined,
  };
}
