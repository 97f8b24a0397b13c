// Turns the steps that a file goes through into what the judge needs.
import type { AnalysedFile } from '../model/analysis.js';
import { IS_SERVER, not } from '../model/condition.js';
import type { Cover } from '../model/cover.js';
import { isAtLeast } from '../model/impact.js';
import { areaOfFeature, areaOfLanguage, type Language } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { Use } from '../model/use.js';
import { listOf } from '../model/words.js';
import type { ServerPart } from './server-parts.js';
import type { ServerCode } from './server-signs.js';
import { BUILD_EXAMPLE } from './setting.js';
import type { Step, Transform } from './step.js';
import { isUsuallyLowered } from './transforms/usual.js';

/** What a build does to one file. */
export interface Credit {
  covers: Cover[];
  /** One line each, naming the file that it comes from. The same line may come with many files. */
  assumptions: string[];
  /** The features that the build writes into the file. */
  generated: Use[];
  /** The keys that it writes again where an earlier step has lowered them. */
  restores?: string[];
  keeps?: Transform['keeps'];
  rewrite?: Transform['rewrite'];
  /** Why a use may be safe, as when a tool whose config could not be read may well lower it. */
  doubtOf?: (use: Use) => string | undefined;
}

const COMPONENTS: readonly Language[] = ['vue', 'svelte', 'astro'];
const KINDS = { js: 'scripts', css: 'styles', html: 'pages' } as const;
const HOW_TO_SETTLE = `What a build that could not be read would usually lower is only a warning. To settle it, check the build's output, or set "build" in compat-check.config.json, as in ${BUILD_EXAMPLE}.`;

/** `source` is how the report names the step's config. */
export function creditFor(step: Step, source: string, file: AnalysedFile): Credit {
  const { document } = file;
  const applies = (on: Transform['on']): boolean => isBuilt(on, document.language, step);
  const transforms = step.transforms.filter(
    ({ on, matches }) => applies(on) && matches?.(document.path!) !== false,
  );
  const isUnread = step.unread !== undefined && (step.only ? applies(step.only) : true);
  const doubt = `${step.tool} may lower it, but ${source} could not be read in full`;
  const isDoubted = (use: Use): boolean => {
    const kind = KINDS[areaOfFeature(use.feature)];
    return !use.verbatim && (step.only ?? kind) === kind && applies(kind) && isUsuallyLowered(use);
  };
  const isMentioned = isUnread || transforms.some(({ action }) => action);
  return {
    covers: transforms.map((transform) => ({
      by: 'build',
      reason: `${transform.done} by ${step.tool} (${source})`,
      serves: (use) =>
        !use.verbatim &&
        KINDS[areaOfFeature(use.feature)] === transform.on &&
        transform.serves(use, document),
    })),
    assumptions: [
      ...(isMentioned ? [`${source}: ${describe(step)}`] : []),
      ...(isUnread ? [HOW_TO_SETTLE] : []),
    ],
    generated: transforms.flatMap(({ writes }) => writes?.(file) ?? []),
    restores: transforms.flatMap(({ restores = [] }) => restores),
    keeps: transforms.find(({ keeps }) => keeps)?.keeps,
    rewrite: inTurn(transforms.flatMap(({ rewrite }) => rewrite ?? [])),
    doubtOf: isUnread ? (use) => (isDoubted(use) ? doubt : undefined) : undefined,
  };
}

/** The markup and styles that server code holds are still sent to browsers. */
export function creditForServer({ tool }: ServerCode, source: string, holds?: ServerPart['holds']): Credit {
  const isNode = tool === 'Node.js';
  const cover: Cover = {
    by: 'build',
    reason: `${isNode ? 'run only' : 'kept from browsers'} by ${tool} (${source})`,
    // A framework's own code ships even if all components run on the server.
    serves: (use) => runsInScript(use) && !use.generated && holds?.(use) !== false && not(IS_SERVER),
  };
  const assumption = isNode
    ? 'Scripts for Node.js, and those that only they import, are not held against browsers.'
    : `${source}: ${tool} keeps ${tool === 'React Native' ? "the app's code" : 'server code'}, and what only that imports, from browsers.`;
  return { covers: [cover], assumptions: [assumption], generated: [] };
}

/** A server sends markup and styles on, but runs the selectors that it queries. */
function runsInScript({ feature, impact = 'layout' }: Use): boolean {
  return (
    areaOfFeature(feature) === 'js' || (feature.startsWith('css.selectors.') && isAtLeast(impact, 'throws'))
  );
}

/** The credit for steps that run one after another. */
export function inSequence(credits: readonly Credit[]): Credit {
  return {
    covers: credits.reduce<Cover[]>(
      (earlier, { covers, restores }) => [
        ...(restores?.length ? without(restores, earlier) : earlier),
        ...covers,
      ],
      [],
    ),
    assumptions: credits.flatMap(({ assumptions }) => assumptions),
    generated: credits.flatMap(({ generated }) => generated),
    keeps: credits.find(({ keeps }) => keeps)?.keeps,
    rewrite: inTurn(credits.flatMap(({ rewrite }) => rewrite ?? [])),
    doubtOf: firstDoubt(credits.flatMap(({ doubtOf }) => doubtOf ?? [])),
  };
}

function inTurn(rewrites: readonly NonNullable<Credit['rewrite']>[]): Credit['rewrite'] {
  return rewrites.length > 1 ? (use) => rewrites.reduce((each, rewrite) => rewrite(each), use) : rewrites[0];
}

function firstDoubt(doubts: readonly NonNullable<Credit['doubtOf']>[]): Credit['doubtOf'] {
  return doubts.length > 1 ? (use) => doubts.map((doubtOf) => doubtOf(use)).find(Boolean) : doubts[0];
}

function without(keys: readonly string[], covers: readonly Cover[]): Cover[] {
  return covers.map((cover) => ({
    ...cover,
    serves: (use) => !keys.includes(use.feature) && cover.serves(use),
  }));
}

/** Stylesheet tools never see the CSS in a script, and only some tools look into pages. */
function isBuilt(on: Transform['on'], language: Language, step: Step): boolean {
  if (COMPONENTS.includes(language)) return true;
  if (language === 'html') return step.readsPages === true;
  const own = KINDS[areaOfLanguage(language)];
  return on !== 'pages' && (on === own || (own === 'scripts' && step.readsInlineStyles === true));
}

/** "Vite lowers syntax and lowers CSS for es2018; removes import …": each target is named once. */
function describe({ tool, transforms, unread }: Step): string {
  const byTarget = new Map<string, Set<string>>();
  for (const { action } of transforms.filter((transform) => transform.action)) {
    const [, verb, target] = /^(.*?)( for .*|)$/s.exec(action)!;
    remember(byTarget, target || verb!, () => new Set<string>()).add(verb!);
  }
  const actions = [...byTarget]
    .map(([target, verbs]) => listOf([...verbs]) + (target.startsWith(' for ') ? target : ''))
    .join('; ');
  if (!unread) return `${tool} ${actions}.`;
  return actions ? `${tool} ${actions}, but ${unread}.` : `What ${tool} does is not known, as ${unread}.`;
}
