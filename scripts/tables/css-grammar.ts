// Boils the value grammars of @webref/css down to the terms that each one can hold.
import { createRequire } from 'node:module';
import type { GrammarTable } from '../../src/detect/css/values/grammar.js';
import { writeTable } from '../write-table.js';

interface Definition {
  name: string;
  syntax?: string;
  longhands?: string[];
  initial?: string;
  logicalPropertyGroup?: string;
}

const css = createRequire(import.meta.url)('@webref/css/css.json') as Record<
  'properties' | 'types' | 'functions',
  Definition[]
>;

/** What browsers take, and the specifications say only in prose or in a later draft. */
const ADDITIONS: Record<string, string> = {
  '<image>': '<paint()> <filter()> <light-dark()>',
  '<color>': '<alpha()>',
  '<paint>': '<color>',
  '<cursor-image>': '<image-set()>',
  '<counter-name>': 'list-item',
  '<timeline-range-name>': 'cover contain entry exit entry-crossing exit-crossing scroll',
  "<'view-transition-name'>": 'match-element',
  "<'container-type'>": 'anchored',
  "<'clip'>": '<rect()>',
  "<'d'>": '<path()>',
};

const TOKEN = /<'[^']+'>|<([\w-]+(?:\(\))?)(?:[^<>]|<[^<>]*>)*>|'[^']*'|\{[\d,]+\}|([\w-]+)(\()?|[()]/g;

const terms = new Map<string, Set<string>>();

/** Files each term under its owner. What stands between a function's parentheses belongs to the function. */
function collect(owner: string, syntax: string): void {
  const owners = [owner];
  for (const [token, type, word, call] of syntax.matchAll(TOKEN)) {
    const current = owners.at(-1)!;
    let term = token.startsWith("<'") ? token : (type ? `<${type}>` : word)?.toLowerCase();
    if (call) owners.push((term = `<${term}()>`));
    else if (token === '(') owners.push(current);
    else if (token === ')' && owners.length > 1) owners.pop();
    if (term && !(call && term === current)) terms.set(current, (terms.get(current) ?? new Set()).add(term));
  }
}

for (const { name, syntax = '' } of css.properties) collect(`<'${name}'>`, syntax);
for (const { name, syntax = '' } of [...css.types, ...css.functions])
  collect(`<${name.toLowerCase()}>`, syntax);
for (const [owner, syntax] of Object.entries(ADDITIONS)) collect(owner, syntax);

/** Resetting a shorthand or a logical property undoes other properties, which an old browser may have. */
const standsAlone = ({ longhands, logicalPropertyGroup }: Definition): boolean =>
  !longhands && !logicalPropertyGroup;

const table: GrammarTable = {
  initialKeywords: css.properties
    .filter(standsAlone)
    .flatMap(({ name, initial = '' }) => (/^[a-z-]+$/.test(initial) ? [[name, initial]] : [])),
  terms: [...terms].map(([owner, held]) => [owner, [...held].join(' ')]),
  longhands: css.properties.flatMap(({ name, longhands }) => (longhands ? [[name, longhands]] : [])),
};
writeTable('css-grammar', { name: 'GrammarTable', from: 'detect/css/values/grammar.js' }, table);
