import { RegExpSyntaxError, RegExpValidator } from '@eslint-community/regexpp';
import type { Range } from '../../../model/use.js';

export interface PatternReading {
  /** The first place of each key in the pattern. After an error, those before it. */
  parts: (Range & { feature: string })[];
  error?: string;
}

export function readPattern(pattern: string, flags: string): PatternReading {
  const places = new Map<string, Range>();
  const note = (name: string, start: number, end: number): void => {
    if (!places.has(name)) places.set(name, { start, end });
  };
  const mode = { unicode: flags.includes('u') && !flags.includes('v'), unicodeSets: flags.includes('v') };
  let source = pattern;
  let error: string | undefined;

  // regexpp does not know `\A`, `\z` and `\Z` yet, so another assertion of that length stands in.
  if (mode.unicode || mode.unicodeSets) {
    source = pattern.replace(/\\[^]/g, (escape, start: number) => {
      if (!/[AzZ]/.test(escape)) return escape;
      note('buffer_boundary_assertion', start, start + 2);
      return '\\b';
    });
  }
  try {
    new RegExpValidator(listeners(source, note)).validatePattern(source, 0, source.length, mode);
  } catch (thrown) {
    if (!(thrown instanceof RegExpSyntaxError)) throw thrown;
    error = thrown.message.slice(thrown.message.lastIndexOf(': ') + 2).toLowerCase();
  }
  const parts = [...places].map(([name, range]) => ({
    feature: `javascript.regular_expressions.${name}`,
    ...range,
  }));
  return { parts, error };
}

function listeners(
  source: string,
  note: (name: string, start: number, end: number) => void,
): RegExpValidator.Options {
  const as = (name: string) => (start: number, end: number) => note(name, start, end);
  const groupNames = new Set<string>();
  return {
    // A pattern with named groups is read twice.
    onPatternEnter: () => groupNames.clear(),
    onAlternativeEnter(start, index) {
      if (index > 0) note('disjunction', start - 1, start);
    },
    onCapturingGroupEnter(start, name) {
      if (name === null) return note('capturing_group', start, start + 1);
      const key = `named_capturing_group${groupNames.has(name) ? '.duplicate_named_capturing_groups' : ''}`;
      note(key, start, source.indexOf('>', start) + 1);
      groupNames.add(name);
    },
    onGroupEnter(start) {
      const key = source[start + 2] === ':' ? 'non_capturing_group' : 'modifier';
      note(key, start, source.indexOf(':', start) + 1);
    },
    onLookaroundAssertionEnter(start, kind) {
      note(`${kind}_assertion`, start, start + (kind === 'lookbehind' ? '(?<=' : '(?=').length);
    },
    onBackreference(start, end, group) {
      note(typeof group === 'string' ? 'named_backreference' : 'backreference', start, end);
    },
    onCharacter(start, end) {
      if (source[start] !== '\\') note('literal_character', start, end);
      else
        note(
          source[end - 1] === '}' && end - start > 2 ? 'character_escape.unicode' : 'character_escape',
          start,
          end,
        );
    },
    onAnyCharacterSet: as('wildcard'),
    onCharacterClassLeave: as('character_class'),
    onEdgeAssertion: as('input_boundary_assertion'),
    onEscapeCharacterSet: as('character_class_escape'),
    onQuantifier: as('quantifier'),
    onUnicodePropertyCharacterSet: as('unicode_character_class_escape'),
    onWordBoundaryAssertion: as('word_boundary_assertion'),
  };
}
