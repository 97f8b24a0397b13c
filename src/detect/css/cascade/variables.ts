// A value that is kept in a custom property or a preprocessor's variable matters where it is read.
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, type Condition } from '../../../model/condition.js';
import { append } from '../../../model/objects.js';
import { readValue } from '../declaration.js';
import type { UseContext } from '../../../model/use.js';
import type { Declaration, Definition, Outline } from '../outline.js';
import { anyAlternative, combine, fallbackOf, record, type Trait } from '../traits.js';
import type { Preprocessor } from '../values/compiled-away.js';
import type { Cascade } from './cascade.js';
import { fallbacksOf, type Fallbacks } from './fallbacks.js';

/** With more readers than this, a variable is taken to be read without any protection. */
const MAX_READERS = 256;

/** Every element inherits what a rule with such a selector sets. */
export const EVERYWHERE = /^(?:\*|:root|html|body)$/;

export class Variables {
  private readonly readers = new Map<string, Declaration[]>();
  private readonly setters = new Map<string, Declaration[]>();
  private readonly contexts = new Map<string, Fallbacks>();

  constructor(
    private readonly outline: Outline,
    private readonly cascade: Cascade,
    private readonly data: CompatData,
  ) {
    for (const declaration of outline.declarations) {
      for (const name of declaration.value.variables) append(this.readers, name, declaration);
      if (declaration.property.kind === 'custom')
        append(this.setters, declaration.property.name, declaration);
    }
  }

  isRead(name: string): boolean {
    return this.readers.has(name);
  }

  readersOf(name: string): readonly Declaration[] {
    return this.readers.get(name) ?? [];
  }

  settersOf(name: string): readonly Declaration[] {
    return this.setters.get(name) ?? [];
  }

  /** Where the whole page gets a value for a variable, so that no `var()` turns to its second argument. */
  whereSet(name: string): Condition {
    const setters = this.settersOf(name);
    const mayUnset = ({ text, value }: Declaration): boolean =>
      text === 'initial' || value.variables.length > 0;
    if (setters.length > MAX_READERS || setters.some(mayUnset)) return false;
    const everywhere = setters
      .map(({ block }) => block)
      .filter(
        ({ scope, selectors }) => scope === 0 && selectors.some((selector) => EVERYWHERE.test(selector)),
      );
    return anyAlternative(everywhere.map(({ supports }) => supports));
  }

  /** The last declarations in the sheet that a variable's value reaches, also through other variables. */
  finalReadersOf(name: string): Declaration[] {
    if (this.outline.passedOn.has(name)) return [];
    const found: Declaration[] = [];
    // A set's iteration takes in what is added on the way.
    const names = new Set([name]);
    for (const next of names) {
      if (names.size > MAX_READERS) return [];
      for (const reader of this.readers.get(next) ?? []) {
        if (this.isRead(reader.property.name)) names.add(reader.property.name);
        else found.push(reader);
      }
    }
    return found;
  }

  /** A custom property is as safe as all the declarations in the sheet that read it. */
  contextsOf(name: string): Fallbacks {
    let contexts = this.contexts.get(name);
    if (!contexts) {
      const readers = this.readers.get(name) ?? [];
      const guard =
        readers.length === 0 || anyAlternative(readers.map(({ block }) => block.scan.context?.guard ?? true));
      const guarded = guard === true ? undefined : { guard, guardReason: 'it is read only behind a test' };
      const served = fallbackOf(
        this.whereAllServed(readers),
        'every declaration that reads it has a fallback',
      );
      const context = served || guarded ? { ...guarded, ...served } : undefined;
      this.contexts.set(name, (contexts = { property: context, value: context }));
    }
    return contexts;
  }

  /** The keywords in a variable's value, as the first property that takes it whole understands them. */
  keywordsOf(name: string, text: string, preprocessor?: Preprocessor): Trait[] {
    // Only a bare word can mean something in one property and nothing in another.
    if (!/^[a-z -]+$/i.test(text)) return [];
    const reader = this.readers
      .get(name)
      ?.slice(0, 8)
      .find((candidate) => takesWhole(candidate, name));
    if (!reader) return [];
    const anywhere = new Set(
      readValue(text, undefined, this.data, preprocessor).traits.map((trait) => trait.feature),
    );
    return readValue(text, reader.property, this.data, preprocessor).traits.filter(
      (trait) => !anywhere.has(trait.feature),
    );
  }

  /** Records the preprocessor's variables whose values can reach a browser. */
  recordDefinitions(preprocessor: Preprocessor, lossOf: (name: string, value: string) => UseContext): void {
    const { definitions, passedOn } = this.outline;
    const byName = new Map<string, Definition[]>();
    for (const definition of definitions) append(byName, definition.name, definition);
    const exported = definitions.filter((definition) => definition.isExported).map(({ name }) => name);
    // A set's iteration takes in what is added on the way.
    const reached = new Set([...this.readers.keys(), ...passedOn, ...exported]);
    for (const name of reached) {
      for (const { scan, text: whole, valueStart } of byName.get(name) ?? []) {
        const text = whole.replace(/!(?:default|global|important)/g, '').trimEnd();
        const value = readValue(text, undefined, this.data, preprocessor);
        const context = passedOn.has(name) ? undefined : this.contextsOf(name).value;
        record(scan, [...value.traits, ...this.keywordsOf(name, text, preprocessor)], valueStart, () =>
          combine(lossOf(name, text), context),
        );
        for (const next of value.variables) reached.add(next);
      }
    }
  }

  private whereAllServed(readers: Declaration[]): Condition {
    if (readers.length === 0 || readers.length > MAX_READERS) return false;
    const distinct = new Map<string, Condition>();
    for (const reader of readers) {
      const fallback = fallbacksOf(reader, this.cascade, this.data).value?.fallback;
      if (fallback === undefined) return false;
      distinct.set(JSON.stringify(fallback), fallback);
    }
    return distinct.size <= 16 && allOf(...distinct.values());
  }
}

function takesWhole({ property, value, text }: Declaration, name: string): boolean {
  const isVariable = value.words.length === 1 && value.variables[0] === name && /^(?:var\(|[$@])/i.test(text);
  return isVariable && property.kind === 'known' && !property.isLegacy;
}
