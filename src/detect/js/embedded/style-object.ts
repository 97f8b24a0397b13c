import type { Node } from '@babel/types';
import { FragmentBuilder } from '../../fragment.js';
import type { Scan } from '../../scan.js';
import { appendLiteral, entriesOf, outcomesOf, PLACEHOLDER, type Entry } from './literal.js';

/** Hands a `style` prop to the CSS visitor: an object, as React has it, or a string, as Preact and Solid allow. */
export function visitStyle(value: Node, text: string, scan: Scan): void {
  const inline = scan.within({ verbatim: true });
  const embed = (builder: FragmentBuilder): void =>
    inline.embed('css-declarations', builder.build(), { onSyntaxError: 'ignore' });

  for (const outcome of outcomesOf(value)) {
    const builder = new FragmentBuilder();
    if (appendLiteral(builder, outcome, text)) {
      embed(builder);
    } else if (outcome.type === 'ObjectExpression') {
      // Of `a ? 'flex' : 'grid'` only one applies, so neither may pass for the other's fallback.
      const variants: FragmentBuilder[] = [];
      for (const entry of entriesOf(outcome)) {
        outcomesOf(entry.value).forEach((choice, index) => {
          appendDeclaration((variants[index] ??= new FragmentBuilder()), entry, choice, index > 0, text);
        });
      }
      variants.forEach(embed);
    }
  }
}

function appendDeclaration(
  builder: FragmentBuilder,
  entry: Entry,
  value: Node,
  isRepeat: boolean,
  text: string,
): void {
  cssLetters(entry.name).forEach((letters, index) => {
    // The property is recorded with its first value only: made-up text records nothing.
    if (isRepeat) builder.insert(letters);
    else for (const letter of letters) builder.copy(letter, entry.start + index);
  });
  builder.insert(':');
  if (!appendLiteral(builder, value, text))
    builder.insert(value.type === 'NumericLiteral' ? '0' : PLACEHOLDER);
  builder.insert(';');
}

/** What each letter of `WebkitLineClamp` or `msFlex` is in CSS: `-w`, `e`, `b`, … */
function cssLetters(name: string): string[] {
  if (name.includes('-')) return [...name];
  const hasLowerPrefix = /^(?:ms|webkit)[A-Z]/.test(name);
  return [...name].map((letter, index) =>
    /[A-Z]/.test(letter) || (index === 0 && hasLowerPrefix) ? `-${letter.toLowerCase()}` : letter,
  );
}
