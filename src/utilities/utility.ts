import parse from 'postcss/lib/parse';
import type { CompatData } from '../data/compat-data.js';
import { LIMITS_CONTENT } from '../detect/css/impact/box.js';
import { detect } from '../detect/index.js';
import type { Analysis } from '../model/analysis.js';
import { remember } from '../model/objects.js';
import { withRepeats } from '../model/use.js';

/** The CSS of one class. */
export interface Utility {
  name: string;
  /** The class is `.element` in it, so that the rules of several classes are rules for one element. */
  css: string;
  properties: Set<string>;
}

type Findings = Pick<Analysis, 'uses' | 'variableReads'>;

const CLASS = /\.((?:\\[\da-f]{1,6} ?|\\.|[\w-]|[^\0-\x7f])+)/gi;
/** These set up the library's own variables. A build gathers them, and adds their fallbacks. */
const SHARED_RULES = /^(?:property|defaults)$/;
/** What one class leaves in these for another, as `ring-red-500` does, colours a ring, shadow or gradient. */
const OWN_VARIABLE = /^--(?:tw|un)-/;
/** A safelist names hundreds of classes for one property, and an element a few. */
const MAX_OTHERS = 6;
/** Whether the first of each pair works, or is missed, depends on the second, which another class sets. */
const DEPENDS_ON: [RegExp, RegExp][] = [
  [/gap$|^(?:align|justify|place)-/, /^display$/],
  [/^overflow/, LIMITS_CONTENT],
  [/^translate$/, /^(?:position|height)$/],
  [/^backface/, /^(?:transform|rotate)/],
];
/** Tailwind 4 rewrites `(width >= 48rem)` in every build. */
const REWRITTEN = 'css.at-rules.media.range_syntax';

/** Undefined for CSS that does not parse, as that of `w-[calc(1px]`. */
export function utilityOf(name: string, generated: string): Utility | undefined {
  let root;
  try {
    root = parse(generated, { map: false });
  } catch {
    return undefined;
  }
  const properties = new Set<string>();
  const passedOn: string[] = [];
  root.walkAtRules(SHARED_RULES, (rule) => void rule.remove());
  root.walkDecls(({ prop }) => {
    if (!prop.startsWith('--')) properties.add(prop);
    else if (OWN_VARIABLE.test(prop) && !generated.includes(`var(${prop}`)) passedOn.push(`var(${prop})`);
  });
  root.walkRules((rule) => {
    rule.selector = rule.selector.replace(CLASS, (all, escaped: string) =>
      escaped.includes('\\') || escaped === name ? '.element' : all,
    );
  });
  const reader = passedOn.length > 0 ? `.other { box-shadow: ${passedOn.join()} }` : '';
  return { name, css: root.toString() + reader, properties };
}

/** Finds what classes use. Each is analysed once, and again for each set of classes that changes its meaning. */
export class UtilityAnalyser {
  private readonly known = new Map<string, Findings>();

  constructor(private readonly data: CompatData) {}

  /** `beside` are the classes on the same element: `h-screen` is a fallback for `h-dvh`, and `flex` makes `gap-2` a flex gap. */
  analyse(utility: Utility, beside: Utility[]): Findings {
    const own = [...utility.properties];
    const needed = DEPENDS_ON.filter(([first]) => own.some((property) => first.test(property)));
    const matters = (property: string): boolean =>
      utility.properties.has(property) || needed.some(([, second]) => second.test(property));
    const others = beside
      .filter((other) => other !== utility && [...other.properties].some(matters))
      .slice(0, MAX_OTHERS);
    const key = [...others, utility].map(({ name }) => name).join(' ');
    return remember(this.known, key, () => {
      const before = others.map(({ css }) => `${css}\n`).join('');
      const document = { name: 'class.css', language: 'css', text: before + utility.css } as const;
      const analysis = detect(document, this.data, 'css-in-js');
      const uses = analysis.uses
        .flatMap(withRepeats)
        .filter(({ start, count, feature }) => start >= before.length && !count && feature !== REWRITTEN)
        .map((use) => ({ ...use, start: 0, end: 0 }));
      const distinct = new Map(uses.map((use) => [JSON.stringify(use), use]));
      return { uses: [...distinct.values()], variableReads: analysis.variableReads };
    });
  }
}
