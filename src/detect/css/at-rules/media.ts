// Media query lists, and the `sizes` attribute, which holds media conditions.
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, type Condition } from '../../../model/condition.js';
import { append } from '../../../model/objects.js';
import type { Range } from '../../../model/use.js';
import { Memo } from '../memo.js';
import { childNamed, normalName } from '../names.js';
import { anyAlternative, fallbackOf, Traits, type Trait } from '../traits.js';
import type { Preprocessor } from '../values/compiled-away.js';
import {
  callOf,
  isDivider,
  nameRange,
  parseValue,
  rangeOf,
  significant,
  splitAt,
  unitOf,
  wordOf,
  type FunctionNode,
  type Node,
} from '../values/nodes.js';
import { ValueWalker } from '../values/value.js';
import {
  engineOf,
  FOR_OTHERS,
  meantForOthers,
  vendorOf,
  vendorOfFeature,
  withoutPrefix,
} from '../vendors.js';

interface MediaReading {
  traits: Trait[];
  /** Where a query can match, as far as the media features that it names decide that. */
  guard: Condition;
}

const MEDIA = 'css.at-rules.media';
/** Keys below `@media` that are not media features, though they could be read as names. */
const NOT_FEATURES = new Set(['calc', 'nested-queries']);
/** Media features that ask the same thing, so that a query for one can stand in for a query for another. */
const SAME_QUESTION = new Map([
  ['device-pixel-ratio', 'resolution'],
  ['high-contrast', 'forced-colors'],
  ['prefers-contrast', 'forced-colors'],
  ['dynamic-range', 'color-gamut'],
]);

/** `@media \0screen` and `screen\9` reach only old IE. */
const IE_HACK = /\\[09](?![\da-f])/;

const readings = new Memo<MediaReading>();

export function readMediaQueries(text: string, data: CompatData, preprocessor?: Preprocessor): MediaReading {
  return readings.get(data, `${preprocessor} ${text}`, () => {
    const queries = splitAt(parseQuery(text), ',').map((nodes) =>
      new MediaQuery(text, data, preprocessor).read(nodes),
    );
    const byQuestion = new Map<string, Condition[]>();
    for (const query of queries) append(byQuestion, query.question(), query.traits.reading().understood);
    const standIns = new Map(
      [...byQuestion]
        .filter(([, all]) => all.length > 1)
        .map(([question, all]) => [question, anyAlternative(all)]),
    );

    const traits = queries.flatMap((query) => {
      const counterpart = fallbackOf(
        standIns.get(query.question()) ?? false,
        'another query in the list asks the same',
      );
      return query.traits.list.map((trait) => ({
        ...trait,
        ...(excuseOf(trait, data, counterpart !== undefined) ?? counterpart),
      }));
    });
    return { traits, guard: anyAlternative(queries.map((query) => query.guard)) };
  });
}

function excuseOf(trait: Trait, data: CompatData, hasCounterpart: boolean): Partial<Trait> | undefined {
  if (!vendorOfFeature(trait)) return undefined;
  return fallbackOf(hasCounterpart || meantForOthers(data, trait), FOR_OTHERS);
}

/** Each size is a length, after a media condition unless it is the last. */
export function readSizes(text: string, data: CompatData): Trait[] {
  return splitAt(parseQuery(text), ',').flatMap((nodes) => {
    const { traits } = new MediaQuery(text, data).read(nodes.slice(0, -1));
    new ValueWalker(traits).walk(nodes.slice(-1));
    return traits.list;
  });
}

/** Parses a query with its comparison signs blanked, since the parser would leave `1em<=width` in one piece. */
export function parseQuery(text: string): Node[] {
  return parseValue(text.replace(/[<>=]/g, ' '));
}

class MediaQuery {
  readonly traits: Traits;
  guard: Condition = true;
  private readonly features = new Set<string>();
  private readonly needs = new Set<Condition>();
  private isConjunction = true;

  constructor(
    private readonly text: string,
    private readonly data: CompatData,
    private readonly preprocessor?: Preprocessor,
  ) {
    this.traits = new Traits(data);
  }

  read(nodes: Node[]): this {
    this.condition(nodes, true);
    if (this.isConjunction) this.guard = allOf(...this.needs);
    const written = nodes.length > 0 ? this.textOf(rangeOf(nodes[0]!, nodes.at(-1))) : '';
    if (IE_HACK.test(written)) this.guard = { browser: 'ie' };
    return this;
  }

  /** What the query asks about, whatever the syntax. */
  question(): string {
    return [...this.features].sort().join();
  }

  private condition(parts: Node[], isOutermost: boolean): void {
    parts.forEach((node, index) => {
      const word = wordOf(node);
      if (word === 'or' || word === 'not') this.isConjunction = false;
      // Level 3 has `not` only before a media type; `or`, and every other `not`, came together.
      const negatesType = isOutermost && index === 0 && parts[1]?.type === 'word';
      if (word === 'or' || (word === 'not' && !negatesType))
        this.traits.add(`${MEDIA}.or_syntax`, nameRange(node));
      if (node.type === 'function' && node.value === '') this.parentheses(node);
    });
  }

  private parentheses(node: FunctionNode): void {
    const parts = significant(node.nodes);
    if (callOf(parts[0]) === '' || wordOf(parts[0]) === 'not') return this.condition(parts, false);
    const isPlain = isDivider(parts[1], ':');
    const name = isPlain ? parts[0] : parts.find((part) => /^-?[a-z][a-z\d-]*$/.test(wordOf(part)));
    if (!name) return;
    if (!isPlain && /[<>=]/.test(this.textOf(rangeOf(node))))
      this.traits.add(`${MEDIA}.range_syntax`, rangeOf(node));
    this.traits.add(`${MEDIA}.media_features`, rangeOf(node));
    this.values(
      this.feature(name),
      parts.filter((part) => part !== name),
    );
  }

  /** Returns the feature's key. */
  private feature(node: Node): string | undefined {
    const { traits, data } = this;
    const written = normalName(node.value);
    const name = written.replace(/^(?:min|max)-/, '');
    const subject = withoutPrefix(name).replace(/^(?:min|max)-/, '');
    this.features.add(SAME_QUESTION.get(subject) ?? subject);
    const key = NOT_FEATURES.has(name) || name.includes('_') ? undefined : childNamed(data, MEDIA, name);
    const vendor = vendorOf(name);
    if (key) {
      traits.add(key, nameRange(node));
      this.needs.add(data.isUniversal(key.feature) || key);
    } else if (vendor) {
      traits.demand(engineOf(data, vendor));
      this.needs.add(engineOf(data, vendor));
    }
    return key?.feature;
  }

  private values(key: string | undefined, nodes: Node[]): void {
    const { traits, data } = this;
    const details = key === undefined ? {} : { audience: { feature: key } };
    for (const node of nodes) {
      if (callOf(node) === 'calc' && this.preprocessor !== 'sass')
        traits.add(`${MEDIA}.calc`, nameRange(node));
      if (key) traits.add(childNamed(data, key, wordOf(node)), nameRange(node), details);
      traits.add(childNamed(data, 'css.types.resolution', unitOf(node) ?? ''), nameRange(node), details);
    }
    const isLoneNumber =
      nodes.filter((node) => node.type !== 'div').length === 1 && unitOf(nodes.at(-1)) === '';
    if (key?.endsWith('aspect-ratio') && isLoneNumber)
      traits.add('css.types.ratio.number_value', nameRange(nodes.at(-1)!));
    new ValueWalker(traits, undefined, this.preprocessor).walk(nodes);
  }

  private textOf({ start, end }: Range): string {
    return this.text.slice(start, end);
  }
}
