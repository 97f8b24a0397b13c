import { maskTemplateTags } from '../html/page/template-tags.js';
import type { Dialect, Scan } from '../scan.js';
import { readMediaQueries, readSizes } from './at-rules/media.js';
import { Alternatives } from './cascade/alternatives.js';
import { Cascade } from './cascade/cascade.js';
import { recordDeclarations, recordMixinCalls } from './cascade/record-declarations.js';
import { recordAtRules, recordRules } from './cascade/record-rules.js';
import { Variables } from './cascade/variables.js';
import { AtRuleLosses } from './impact/at-rules.js';
import { Losses } from './impact/losses.js';
import { parseStyles } from './parse.js';
import { prepare } from './prepare.js';
import { readSelectors } from './selectors/selector.js';
import { Sheet } from './sheet.js';
import { toolchainOf } from './toolchain.js';
import { record } from './traits.js';

/** Hugo, Jekyll and Shopify run a stylesheet through their templates first. */
const TEMPLATE_TAG = /\{\{|\{%[-\s]/;

export function visitStyles(written: string, dialect: Dialect, scan: Scan): void {
  const { data } = scan;
  const isTemplate = dialect === scan.fileLanguage && TEMPLATE_TAG.test(written);
  const source = isTemplate ? maskTemplateTags(written, false, scan).text : written;
  const prepared = prepare(source, dialect === 'scss' || dialect === 'less' || dialect === 'css-in-js', scan);
  const { text } = prepared;
  if (dialect === 'css-media') return record(scan, readMediaQueries(text, data).traits, 0);
  if (dialect === 'css-sizes') return record(scan, readSizes(text, data), 0);
  if (dialect === 'css-selector') return record(scan, readSelectors(text, data)?.traits ?? [], 0);

  const toolchain = toolchainOf(text, dialect, scan);
  const sheet = new Sheet(text, toolchain);
  const top = { scan, supports: true, scope: 0, selectors: dialect === 'css-in-js' ? ['&'] : [] };
  for (const part of parseStyles(prepared, dialect, scan)) sheet.visitChildren(part, top);

  const { outline } = sheet;
  const alternatives = new Alternatives(outline.blocks);
  const cascade = new Cascade(outline);
  const variables = new Variables(outline, cascade, data);
  const losses = new Losses(outline, variables, cascade);
  recordAtRules(outline.atRules, alternatives, new AtRuleLosses(outline, losses, variables), data);
  recordRules(outline.rules, alternatives, losses, data);
  recordDeclarations(outline, { alternatives, cascade, variables, losses }, data);
  recordMixinCalls(outline);
  if (toolchain.preprocessor)
    variables.recordDefinitions(toolchain.preprocessor, (name, value) => losses.ofDefinition(name, value));
}
