import type { AnalysedFile } from '../../model/analysis.js';
import type { Folder } from '../folder.js';
import type { Step } from '../step.js';
import { addPrefixes } from '../transforms/styles.js';

/** MUI and Chakra hand their styles to Emotion. */
const STYLE_LIBRARY =
  /^(?:@emotion\/(?:css|react|styled)|styled-components|@linaria\/(?:core|react)|styled-jsx|@(?:mui|chakra-ui)\/[\w-]+)\b/;

/** The CSS-in-JS library that a script imports, if it prefixes the styles that it is given. `file` is the package. */
export function styleLibrarySteps({ analysis }: AnalysedFile, folder: () => Folder): Step[] {
  const library = analysis.links.map(({ target }) => STYLE_LIBRARY.exec(target)?.[0]).find(Boolean);
  if (!library) return [];
  const home = folder();
  // From version 6 on, styled-components adds prefixes only when it is asked to at run time.
  if (library === 'styled-components' && !home.isBefore(library, '6')) return [];
  const transforms = [addPrefixes('stylis', undefined, home.data)];
  return [{ tool: 'stylis', file: library, readsInlineStyles: true, transforms }];
}
