import { attributeOf, hasPlaceholder, keywordOf } from './attribute-value.js';
import type { MarkupElement } from './markup.js';

export type ScriptType = 'classic' | 'module' | 'importmap' | 'speculationrules' | 'data';

const JAVASCRIPT_TYPE =
  /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script|text\/(?:javascript1\.[0-5]|jscript|livescript))$/;

/** What a browser makes of a `<script>` element. */
export function typeOfScript(script: Pick<MarkupElement, 'attributes'>): ScriptType {
  const attribute = attributeOf(script, 'type');
  const language = keywordOf(attributeOf(script, 'language'));
  const type = attribute ? keywordOf(attribute) : language ? `text/${language}` : '';
  if (type === undefined || hasPlaceholder(type)) return 'data';
  if (type === '' || JAVASCRIPT_TYPE.test(type)) return 'classic';
  return type === 'module' || type === 'importmap' || type === 'speculationrules' ? type : 'data';
}
