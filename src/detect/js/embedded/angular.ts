import type { Node } from '@babel/types';
import type { Scan } from '../../scan.js';
import type { Located } from '../walk/facts.js';
import { originOf } from '../walk/references.js';
import { entriesOf, literalFragment } from './literal.js';

/** Hands the `template` and `styles` of `@Component({ … })` to their visitors. Returns the strings that it read. */
export function visitAngularComponent({ node: options, context }: Located, text: string, scan: Scan): Node[] {
  return entriesOf(options).flatMap(({ name, value }) => {
    if (name !== 'template' && name !== 'styles') return [];
    return (value.type === 'ArrayExpression' ? value.elements : [value]).flatMap((item) => {
      const node = item && originOf({ node: item, context }).node;
      const fragment = node && literalFragment(node, text);
      // Angular flattens nested rules, as a CSS-in-JS library does.
      if (fragment) scan.embed(name === 'template' ? 'angular' : 'css-in-js', fragment);
      else scan.unread(`computed Angular ${name === 'template' ? name : 'stylesheet'}`);
      return fragment ? node : [];
    });
  });
}
