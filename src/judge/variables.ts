// A value in a custom property matters where it is read, which is mostly in other files.
import { cosmetic } from '../data/impact/loss.js';
import type { Reader, VariableReads } from '../model/analysis.js';
import { worstOf, type Impact } from '../model/impact.js';
import { keyMatcher } from '../model/key-pattern.js';
import { append, remember } from '../model/objects.js';
import type { Use } from '../model/use.js';

const ONLY_DECORATES = cosmetic('all that reads the variable only decorates');
const UNREAD = { doubt: 'nothing that was checked reads the variable' };

export class VariableReaders {
  private readonly readers = new Map<string, Reader[][]>();
  private readonly impacts = new Map<string, Impact | undefined>();
  private readonly mayBeRead: (name: string) => boolean;

  constructor(all: Iterable<VariableReads | undefined>) {
    for (const reads of all) for (const [name, readers] of reads ?? []) append(this.readers, name, readers);
    this.mayBeRead = keyMatcher([...this.readers.keys()].filter((name) => name.includes('*')));
  }

  /**
   * Lowers the uses of one file to what their readers lose. A project's variable may be for a stylesheet that was not
   * checked, so it is doubted only beside one that still fails for the same feature.
   */
  weigh(uses: Use[], isDependency = false): Use[] {
    const impactOf = ({ variable }: Use): Impact | undefined =>
      remember(this.impacts, variable!, () => this.worstReaderOf(variable!));
    const inVariables = uses.filter(({ variable }) => variable);
    if (inVariables.length === 0) return uses;
    const isMissed = (use: Use): boolean =>
      (impactOf(use) ?? 'cosmetic') !== 'cosmetic' && use.guard === undefined && use.fallback === undefined;
    const failing = new Set(inVariables.filter(isMissed).map(({ feature }) => feature));
    return uses.map((use) => {
      if (!use.variable) return use;
      const impact = impactOf(use);
      if (impact === 'cosmetic') return { ...use, ...ONLY_DECORATES };
      return !impact && (isDependency || failing.has(use.feature)) ? { ...UNREAD, ...use } : use;
    });
  }

  private worstReaderOf(variable: string): Impact | undefined {
    const impacts: Impact[] = [];
    // A set's iteration takes in what is added on the way.
    const names = new Set([variable]);
    for (const name of names) {
      if (this.mayBeRead(name)) impacts.push('layout');
      for (const reader of this.readers.get(name)?.flat() ?? [])
        if (reader.startsWith('--')) names.add(reader);
        else impacts.push(reader as Impact);
    }
    return impacts.length > 0 ? worstOf(impacts) : undefined;
  }
}
