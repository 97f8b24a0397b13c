import type { Identifier } from '@babel/types';
import { lazy } from '../../model/lazy.js';
import type { Dialect, Scan } from '../scan.js';
import { parseScript } from './parse.js';
import { serverCodeIn } from './server-functions.js';
import { summarise } from './summarise.js';
import { visitSyntax } from './syntax/index.js';
import { recordOutline } from './tree-shaking/index.js';
import { recordUses } from './uses/index.js';
import type { Reference } from './walk/facts.js';
import { walkScript } from './walk/index.js';
import type { Script } from './walk/script.js';

const cssSupports = lazy(() => import('../css/supports.js'));

/** Records what a script uses, and leaves a summary of what depends on other files for `joinScripts`. */
export function visitScript(text: string, dialect: Dialect, scan: Scan): void {
  const supports = supportsReader(text, scan);
  const file = parseScript(text, dialect, scan);
  if (!file) return;
  visitSyntax(file, text, scan);
  const assertions = recordOutline(file, text, scan);

  const script = walkScript(file, text, scan);
  if (script.facts.globals.some(readsPage)) scan.usesPage();
  const serverCode = scan.isDependency ? [] : serverCodeIn(file.program, script.facts, text);
  for (const { start, end } of serverCode) scan.serverCode(start!, end!);
  const { inference, deferred } = recordUses({ ...script, supports, assertions, serverCode }, text, scan);
  scan.module(summarise(inference, deferred));
}

function readsPage({ node, role }: Reference<Identifier>): boolean {
  return role.kind !== 'typeof' && /^(?:document|window|self)$/.test(node.name);
}

/** The CSS parsers are only loaded for a script that calls `CSS.supports`. */
function supportsReader(text: string, scan: Scan): Script['supports'] {
  if (!text.includes('CSS.supports') && !text.includes('CSS?.supports')) return undefined;
  const { conditionOfSupports } = cssSupports();
  return (query) => conditionOfSupports(query, scan.data);
}
