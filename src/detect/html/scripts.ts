import type { PageScript } from '../../model/analysis.js';
import { HAS_MODULES, not } from '../../model/condition.js';
import type { Range, UseContext } from '../../model/use.js';
import type { Fragment } from '../fragment.js';
import type { Scan } from '../scan.js';
import { attributeOf, keywordOf } from './attribute-value.js';
import { visitElement } from './element.js';
import { jsonStrings } from './json.js';
import { visitUrl } from './links.js';
import type { MarkupAttribute, MarkupElement } from './markup.js';
import { typeOfScript, type ScriptType } from './script-type.js';

/** A `<script>` element. The range is the whole element's. */
export interface Script extends Range {
  element: MarkupElement;
  /** Its text: once, or once for each way through the branches of a template. */
  versions: Fragment[];
  /** A server completes the text. */
  isTemplated: boolean;
  /** In a `<template>` it runs when a script says so, and in `<noscript>` never. */
  place: 'page' | 'template' | 'noscript';
  scan: Scan;
}

const TYPE = 'html.elements.script.type';

/** Signs that a script which does not parse is a template, in a syntax that was not masked. */
const TEMPLATE_SIGN = /^[ \t]*[<#]|\{\{|\{%|<[%?#]|[$#]\{|\[\[|\[%|\{\$|@[@\w(]|%\w+%/m;

/** Types under which a page keeps markup for a script to fill in. */
const MARKUP_TYPE = /template|tmpl|html|handlebars|mustache/;
/** Types under which it keeps code that a script compiles, or runs after consent. */
const CODE_TYPE = /babel|jsx|script|partytown|plain/;

/** Records a page's scripts: their elements, code and links, who runs them and when. */
export function visitScripts(scripts: Script[], isDocument: boolean): void {
  const hasCounterpart = scripts.some(({ element, place }) => place === 'page' && isForOldBrowsers(element));
  let importMaps = 0;
  for (const script of scripts) {
    const type = typeOfScript(script.element);
    visitScriptElement(script, type, hasCounterpart);
    if (script.place === 'noscript') continue;
    if (type === 'classic' || type === 'module') visitCode(script, type, isDocument);
    else if (type === 'speculationrules') visitSpeculationRules(script);
    else if (type === 'importmap') visitImportMap(script, ++importMaps, isDocument);
    else visitDataBlock(script);
  }
}

function isForOldBrowsers(element: MarkupElement): boolean {
  return typeOfScript(element) === 'classic' && attributeOf(element, 'nomodule') !== undefined;
}

function visitScriptElement({ element, scan }: Script, type: ScriptType, hasCounterpart: boolean): void {
  const hasFallback = hasCounterpart && (type === 'module' || type === 'importmap');
  const counterpart: UseContext = {
    fallback: not(HAS_MODULES),
    fallbackReason: 'the page has a nomodule script',
  };
  visitElement(element, hasFallback ? scan.within(counterpart) : scan);
}

function visitCode(script: Script, type: 'classic' | 'module', isDocument: boolean): void {
  const { element, start, end, versions } = script;
  let { scan } = script;
  if (type === 'module') scan = scan.within({ audience: HAS_MODULES });
  else if (isForOldBrowsers(element)) scan = scan.within({ audience: not(HAS_MODULES) });

  const source = sourceOf(element);
  if (isDocument) {
    visitUrl('script', source?.value, scan);
    scan.pageScript({ start, end, timing: timingOf(script, type, source !== undefined) });
  }
  // A browser does not run the text of a script that has a source.
  if (source) return;

  if (type === 'classic') scan = scan.within({ verbatim: true });
  for (const version of versions) {
    if (version.text.trim() === '') continue;
    const isTemplate = script.isTemplated || TEMPLATE_SIGN.test(version.text);
    const isLenient = isTemplate && scan.options.onSyntaxError !== 'ignore';
    scan.embed('js', version, { scriptKind: type, ...(isLenient && { onSyntaxError: 'warn' }) });
  }
}

function visitDataBlock({ element, versions, scan }: Script): void {
  const type = keywordOf(attributeOf(element, 'type')) ?? '';
  if (MARKUP_TYPE.test(type))
    for (const version of versions) scan.embed('template', version, { onSyntaxError: 'ignore' });
  else if (CODE_TYPE.test(type)) scan.unread(`<script type="${type}"> block`);
}

function sourceOf(script: MarkupElement): MarkupAttribute | undefined {
  if (script.namespace === 'html') return attributeOf(script, 'src');
  return attributeOf(script, 'href') ?? attributeOf(script, 'xlink:href');
}

function timingOf(
  { element, place }: Script,
  type: 'classic' | 'module',
  isExternal: boolean,
): PageScript['timing'] {
  // An inline classic script runs at once, whatever its attributes say.
  const canWait = isExternal || type === 'module';
  if (place === 'template' || (canWait && attributeOf(element, 'async'))) return 'async';
  return type === 'module' || (canWait && attributeOf(element, 'defer')) ? 'deferred' : 'blocking';
}

function visitImportMap(
  { element, versions: [json], scan }: Script,
  ordinal: number,
  isDocument: boolean,
): void {
  if (!json) return;
  if (isDocument) scan.importMap(json.text);
  if (ordinal > 1) scan.use(`${TYPE}.importmap.multiple_import_maps`, element.start, element.end);
  for (const member of jsonStrings(json.text)) {
    if (member.path.length === 0 && member.text === 'integrity')
      useIn(json, `${TYPE}.importmap.integrity`, member, scan);
  }
}

function visitSpeculationRules({ versions: [json], scan }: Script): void {
  if (!json) return;
  for (const member of jsonStrings(json.text)) {
    if (member.isName) useIn(json, `${TYPE}.speculationrules.${member.text}`, member, scan);
    else if (member.path.at(-1) === 'requires')
      useIn(json, `${TYPE}.speculationrules.requires.${member.text}`, member, scan);
  }
}

function useIn(fragment: Fragment, feature: string, { start, end }: Range, scan: Scan): void {
  const offset = fragment.locate(start);
  if (offset !== undefined) scan.use(feature, offset, offset + end - start);
}
