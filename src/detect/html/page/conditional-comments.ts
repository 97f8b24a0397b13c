import type { Condition } from '../../../model/condition.js';
import { allOf, anyOf, not } from '../../../model/condition.js';
import { MAX_NESTING, tooDeep } from '../../../model/limits.js';
import type { Range } from '../../../model/use.js';
import { fragmentAt } from '../../fragment.js';
import type { Scan } from '../../scan.js';

/** Internet Explorer 10 dropped conditional comments. */
const READS_CONDITIONS: Condition = { browser: 'ie', below: '10' };

const OPENING = /^<!(--)?\[if\s([^\]]{1,200})\]>/i;
const CLOSING = /^<!(?:--\s*<!)?\[endif\]/i;
const HIDDEN_END = /<!\[endif\]\s*-->$/i;

/** Follows `<!--[if lt IE 9]>`, whose content only some versions of Internet Explorer see. */
export class ConditionalComments {
  private readonly outer: Scan[] = [];

  constructor(
    private readonly text: string,
    /** The scan for the markup at the current place. */
    public scan: Scan,
  ) {}

  visit({ start, end }: Range): void {
    const comment = this.text.slice(start, end);
    if (CLOSING.test(comment)) this.scan = this.outer.pop() ?? this.scan;
    const [opening, isComment, expression] = OPENING.exec(comment) ?? [];
    if (opening === undefined || expression === undefined) return;

    const condition = conditionOf(expression);
    const contentEnd = isComment ? comment.search(HIDDEN_END) : -1;
    if (contentEnd >= 0) {
      const audience = allOf(READS_CONDITIONS, condition);
      const content = fragmentAt(comment.slice(opening.length, contentEnd), start + opening.length);
      if (audience !== false) this.scan.within({ audience }).embed('html', content);
    } else if (/^\s*(?:(?:<!)?-*>)?$/.test(comment.slice(opening.length))) {
      // <![if !IE]> and <!--[if !IE]><!--> leave their content in the page, for other browsers to see too.
      if (this.outer.push(this.scan) > MAX_NESTING) throw tooDeep(start);
      this.scan = this.scan.within({ audience: anyOf(not(READS_CONDITIONS), condition) });
    }
  }
}

/** Reads an expression such as `(gt IE 6)&!(IEMobile)`. Any product but IE, such as Outlook, is absent. */
function conditionOf(expression: string): Condition {
  const tokens = expression.toLowerCase().match(/[()!&|]|[^()!&|\s][^()!&|]*/g) ?? [];
  const accept = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const operand = (): Condition => {
    if (accept('!')) return not(operand());
    if (!accept('(')) return conditionOfTest(tokens.shift() ?? '');
    const inner = either();
    accept(')');
    return inner;
  };
  const both = (): Condition => {
    const left = operand();
    return accept('&') ? allOf(left, both()) : left;
  };
  const either = (): Condition => {
    const left = both();
    return accept('|') ? anyOf(left, either()) : left;
  };
  return either();
}

function conditionOfTest(test: string): Condition {
  const match = /^(?:([lg]te?)\s+)?ie\s*(\d+(?:\.\d+)?)?$/.exec(test.trim());
  if (!match) return test.trim() === 'true';
  const [, comparison = 'eq', version] = match;
  if (version === undefined) return { browser: 'ie' };
  const next = String(Math.floor(Number(version)) + 1);
  const bounds = {
    eq: { from: version, below: next },
    lt: { below: version },
    lte: { below: next },
    gt: { from: next },
    gte: { from: version },
  }[comparison];
  return { browser: 'ie', ...bounds };
}
