// A string that reads as a stylesheet, as in `useStyle('@layer ui { … }')`, and where it ends up.
import type { Node } from '@babel/types';
import type { CompatData } from '../../../data/compat-data.js';
import { isInstance } from '../infer/values.js';
import type { Inference } from '../uses/inference.js';
import type { Located, Reference, Role } from '../walk/facts.js';
import { frameworkFunctionOf } from '../walk/frameworks.js';
import { dottedName, isMember, memberName, propertyNameOf, unwrap } from '../walk/nodes.js';
import {
  goesNowhere,
  hasSubstitutions,
  literalFragment,
  outcomesOf,
  valueWithPlaceholders,
} from './literal.js';

/** In the order in which they decide: one use in a `<style>` is enough. */
const OUTCOMES = [
  'applied', // it is put into a <style> or a CSSStyleSheet
  'escapes', // it goes to code that we cannot follow, as that of a styling library
  'unclear',
  'shown', // it is only text on the page, or is not used
] as const;
type Outcome = (typeof OUTCOMES)[number];

/** The first rule's selector or prelude. Outside brackets, `=`, `<` and quotes belong to other languages. */
const FIRST_RULE =
  /^(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|@[\w-]+[^{};]*;)*(?![\s/])(@[^{};]+|(?!@)(?:[^{};=<"'&[]|\[[^\]{]*\])+)\{/;
const DECLARATION = /[{;]\s*(-?[a-z-]+)\s*:/g;
/** A stylesheet shows itself within this many characters, licence and all. */
const HEAD_LENGTH = 3000;
/** Through so many variables and helpers a string is followed. */
const MAX_STEPS = 6;
/** The last is how webpack's css-loader hands a stylesheet to another chunk. */
const MAKES_STYLESHEETS =
  /createElement\(["'`]style["'`]\)|new CSSStyleSheet\b|\.push\(\[[\w$]+\.id?,\s*["'`]/;
const DOUBT = 'The string is not seen to reach a <style>, so it may only be shown or stored.';

export class StylesheetStrings {
  private jsxParents: Map<Node, string> | undefined;
  private isStyling: boolean | undefined;

  constructor(private readonly inference: Inference) {}

  /** Hands a string to the CSS visitor if it is a stylesheet, and says whether it is one. */
  visit(string: Reference): boolean {
    const { inference } = this;
    const { node, context } = string;
    if (!isStylesheet(valueWithPlaceholders(node).slice(0, HEAD_LENGTH), inference.scan.data)) return false;
    const outcome = this.laterUsageOf(string, MAX_STEPS, new Set());
    if (outcome === 'shown') return true;
    // A package, or a script that makes a `<style>`, has no other use for a stylesheet.
    this.isStyling ??= inference.scan.isDependency || MAKES_STYLESHEETS.test(inference.text);
    const doubt = outcome === 'unclear' && !this.isStyling ? { doubt: DOUBT } : undefined;
    // A fixed stylesheet is often under a test of whether it has been added already.
    const isComputed = hasSubstitutions(node);
    // A library that is handed a stylesheet may flatten its nested rules.
    inference
      .scanAt(context, { verbatim: true, ...(isComputed && inference.doubtOnSetting(context)), ...doubt })
      .embed(outcome === 'applied' ? 'css' : 'css-in-js', literalFragment(node, inference.text)!, {
        onSyntaxError: 'ignore',
      });
    return true;
  }

  private laterUsageOf(
    { node, role }: Pick<Reference, 'node' | 'role'>,
    steps: number,
    seen: Set<Node>,
  ): Outcome {
    if (seen.has(node)) return 'shown';
    seen.add(node);
    const parent = this.jsxParentOf(node);
    if (parent !== undefined)
      return parent === 'style' ? 'applied' : /^[a-z]/.test(parent) ? 'shown' : 'unclear';
    if (role.kind !== 'stored' && role.kind !== 'passed') return goesNowhere(role) ? 'shown' : 'unclear';

    const next = role.kind === 'stored' ? this.afterStoring(role.target) : this.afterPassing(role);
    if (typeof next === 'string') return next;
    const outcomes = steps > 0 ? next.map((read) => this.laterUsageOf(read, steps - 1, seen)) : ['unclear'];
    const outcome = OUTCOMES.find((candidate) => outcomes.includes(candidate)) ?? 'shown';
    return outcome === 'unclear' && role.kind === 'passed' ? 'escapes' : outcome;
  }

  /** An outcome, or the places that read the string next. */
  private afterStoring(target: Located): Outcome | readonly Reference[] {
    const { node, context } = target;
    if (node.type === 'Identifier') return this.inference.script.referenceIndex.readsOf(target) ?? 'unclear';
    const name = propertyNameOf(node) ?? '';
    if (isMember(node) && /^(?:textContent|innerText|innerHTML)$/.test(name))
      return this.outcomeInside({ node: node.object, context });
    return /^(?:css|cssText|styles?)$/.test(name) ? 'escapes' : name === 'value' ? 'shown' : 'unclear';
  }

  private afterPassing(role: Extract<Role, { kind: 'passed' }>): Outcome | readonly Reference[] {
    const { call, result } = role;
    const callee = unwrap(call.node.callee);
    if (isMember(callee)) {
      const method = memberName(callee) ?? '';
      const receiver = { node: callee.object, context: call.context };
      if (method === 'createTextNode') return [{ ...call, role: result }];
      if (/^(?:append|prepend|appendChild|replaceChildren)$/.test(method))
        return this.outcomeInside(receiver);
      if (isInstance(this.inference.valueOf(receiver), 'CSSStyleSheet')) return 'applied';
      if (/^console\.|\.writeText$/.test(dottedName(callee) ?? '')) return 'shown';
    }
    // The state of a component, such as an editor's text.
    if (frameworkFunctionOf(call)) return 'unclear';
    return this.inference.script.referenceIndex.readsOfArgument(role) ?? 'escapes';
  }

  /** What becomes of the text of an element. */
  private outcomeInside(element: Located): Outcome {
    const value = this.inference.valueOf(element);
    if (isInstance(value, 'HTMLStyleElement', 'SVGStyleElement')) return 'applied';
    const isOther = value.types.some(
      (type) => type.kind === 'instance' && (type.exact ?? /^HTML\w+Element$/.test(type.name)),
    );
    return isOther ? 'shown' : 'unclear';
  }

  /** The name of the JSX element that has an expression as its child. */
  private jsxParentOf(child: Node): string | undefined {
    this.jsxParents ??= new Map(
      this.inference.script.facts.jsx.flatMap(
        ({
          node: {
            openingElement: { name },
            children,
          },
        }) =>
          children
            .flatMap((node) => (node.type === 'JSXExpressionContainer' ? outcomesOf(node.expression) : []))
            .map((node) => [node, name.type === 'JSXIdentifier' ? name.name : ''] as const),
      ),
    );
    return this.jsxParents.get(child);
  }
}

function isStylesheet(text: string, data: CompatData): boolean {
  const head = text.includes('{') ? FIRST_RULE.exec(text)?.[1]!.trim() : undefined;
  if (!head) return false;
  if (head.startsWith('@'))
    return /\{[^]*(?:\}|:)/.test(text) && data.has(`css.at-rules.${/[\w-]+/.exec(head)?.[0]}`);
  // `interface Box { width: number }` and `query { color: name }` start with no selector.
  const isSelector =
    /^[.#:*[]|^[a-z]+-/.test(head) ||
    data.has(`html.elements.${/^\w+/.exec(head)?.[0]}`) ||
    /^svg\b/.test(head);
  return (
    isSelector &&
    [...text.matchAll(DECLARATION)].some(
      ([, name]) => name!.startsWith('--') || data.has(`css.properties.${name}`),
    )
  );
}
