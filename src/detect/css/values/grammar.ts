import table from '../../../generated/css-grammar.js';

/** Terms are written as in the specifications: `auto`, `<color>`, `<rgb()>`, `<'top'>`. */
export interface GrammarTable {
  /** A property, type or function, with the terms in its grammar, separated by spaces. */
  terms: [string, string][];
  longhands: [string, string[]][];
  /** For the properties that set nothing else, and whose initial value is one keyword. */
  initialKeywords: [string, string][];
}

/** What can stand directly in a property's value, or directly between a function's parentheses. */
export interface Vocabulary {
  /** Each keyword, with the type that declares it. */
  keywords: Map<string, string>;
  functions: Set<string>;
  /** Whether authors can put names of their own here, so that an unknown word need not be a keyword. */
  takesNames: boolean;
}

const TERMS = new Map(table.terms);
const LONGHANDS = new Map(table.longhands);
const INITIAL_KEYWORDS = new Map(table.initialKeywords);
const NAME_TYPES = new Set(['<custom-ident>', '<ident>', '<family-name>', '<declaration-value>']);
const vocabularies = new Map<string, Vocabulary>();

export function vocabularyOfProperty(name: string): Vocabulary | undefined {
  return vocabularyOf(`<'${name}'>`);
}

export function vocabularyOfFunction(name: string): Vocabulary | undefined {
  return vocabularyOf(`<${name}()>`);
}

export function initialKeywordOf(property: string): string | undefined {
  return INITIAL_KEYWORDS.get(property);
}

/** The properties that a shorthand sets directly; some are shorthands themselves. */
export function partsOf(property: string): readonly string[] {
  return LONGHANDS.get(property) ?? [];
}

/** The properties that a shorthand sets, at any depth. */
export function longhandsOf(property: string): string[] {
  return partsOf(property).flatMap((part) => [part, ...longhandsOf(part)]);
}

let shorthands: Map<string, string[]> | undefined;

export function shorthandsOf(property: string): readonly string[] {
  if (!shorthands) {
    shorthands = new Map();
    for (const shorthand of LONGHANDS.keys()) {
      for (const part of longhandsOf(shorthand))
        shorthands.set(part, [...(shorthands.get(part) ?? []), shorthand]);
    }
  }
  return shorthands.get(property) ?? [];
}

function vocabularyOf(root: string): Vocabulary | undefined {
  let vocabulary = vocabularies.get(root);
  if (vocabulary || !TERMS.has(root)) return vocabulary;
  vocabulary = { keywords: new Map(), functions: new Set(), takesNames: false };
  // A set's iteration takes in what is added on the way.
  const owners = new Set([root]);
  for (const owner of owners) {
    for (const term of TERMS.get(owner)?.split(' ') ?? []) {
      if (term.endsWith('()>')) vocabulary.functions.add(term.slice(1, -3));
      else if (NAME_TYPES.has(term)) vocabulary.takesNames = true;
      else if (term.startsWith('<')) owners.add(term);
      else if (!vocabulary.keywords.has(term)) vocabulary.keywords.set(term, owner.slice(1, -1));
    }
  }
  vocabularies.set(root, vocabulary);
  return vocabulary;
}
