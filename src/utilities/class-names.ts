import type { CompatData } from '../data/compat-data.js';
import type { AnalysedFile, ClassList } from '../model/analysis.js';
import type { Range, UseContext } from '../model/use.js';

export interface ClassName extends Range {
  /** The class, and then what to try if the library does not know it. */
  readings: string[];
}

/** Classes that stand on an element together. */
interface ClassGroup {
  names: ClassName[];
  context: UseContext | undefined;
  isTransition: boolean;
}

/** In brackets anything goes, as in `before:content-['>']`. But `['a','b']` is a list in a script. */
const BRACKETS = String.raw`(?:(?<=-)\[|\[(?!['"\x60]))(?:[^\s[\]]|\[[^\s[\]]*\])*\]`;
/** A class, or a quote: what is quoted in `:class="a ? 'b c' : 'd'"` applies together. */
const TOKEN = new RegExp(
  String.raw`(?:[^\s"'\x60{}<>()[\],;=]|${BRACKETS}|(?<=[-/])\([^\s()]*\))+|["'\x60]`,
  'g',
);
const FIRST_VARIANT = /^(?:[^:[(]|\[[^\]]*\])+:(?=.)/;
/** An attribute or a prop whose classes apply only while an element comes or goes. Headless UI's `enterTo` stays on. */
const BEFORE_TRANSITION =
  /(?<![a-z])(?!enterTo=)(?:enter|leave)-?(?:from|to|start|end|active)(?:-?class)?(?:=\{?|: )["'`]$/i;
/** No class that someone wrote is longer, short of a data URL. */
const MAX_LENGTH = 300;

export function classGroupsOf(
  { analysis, document }: AnalysedFile,
  hasAttributify: boolean,
  data: CompatData,
): ClassGroup[] {
  const { text } = document;
  const groups: ClassGroup[] = [];
  let previous: ClassList | undefined;
  for (const list of analysis.classLists) {
    if (list.kind === 'attribute' && !hasAttributify) continue;
    const isSameTag =
      list.kind === 'attribute' &&
      previous?.kind === 'attribute' &&
      !text.slice(previous.end, list.start).includes('<');
    const isTransition = BEFORE_TRANSITION.test(text.slice(Math.max(0, list.start - 30), list.start));
    for (const names of classNamesIn(list, text, data)) {
      if (isSameTag) groups.at(-1)!.names.push(...names);
      else groups.push({ names, context: list.context, isTransition });
    }
    previous = list;
  }
  return groups;
}

function classNamesIn({ kind, start, end }: ClassList, text: string, data: CompatData): ClassName[][] {
  const written = text.slice(start, end);
  const groups: ClassName[][] = [[]];
  for (const { 0: name, index } of written.matchAll(TOKEN)) {
    const range = { start: start + index, end: start + index + name.length };
    if (/^["'`]$/.test(name)) groups.push([]);
    else if (name.length <= MAX_LENGTH) groups.at(-1)!.push({ ...range, readings: [name] });
  }
  if (kind === 'string') return groups.filter((group) => looksLikeClasses(group, data));
  if (kind === 'attribute') return [attributified(groups.flat())];
  for (const { readings } of groups.flat()) readings.push(...withoutVariants(readings[0]!));
  return groups;
}

/** `'resize'` is an event, `'text-wrap'` a property, and in "set the h-dvh class here" most words are plain. */
function looksLikeClasses(group: ClassName[], data: CompatData): boolean {
  const names = group.map(({ readings }) => readings[0]!);
  const marked = names.filter((name) => /[-[]|:./.test(name));
  if (marked.length === 0 || names.some((name) => /^[A-Z][a-z]*$|[a-z]\.$/.test(name))) return false;
  return names.length === 1 ? !data.has(`css.properties.${names[0]}`) : marked.length * 3 >= names.length;
}

/** Under a variant that the project defines, `tablet:h-dvh` is still `h-dvh`. But `i-mdi:resize` is an icon. */
function withoutVariants(name: string): string[] {
  const variant = FIRST_VARIANT.exec(name)?.[0];
  if (variant === undefined || /^(?:i|supports)-/.test(variant)) return [];
  const rest = name.slice(variant.length);
  return [rest, ...withoutVariants(rest)];
}

/** `h="full md:dvh"` stands for `h-full md:h-dvh`, and `flex` or `flex="~"` for `flex`. */
function attributified([attribute, ...values]: ClassName[]): ClassName[] {
  if (!attribute) return [];
  const prefix = attribute.readings[0]!.replace(/^un-/, '');
  if (values.length === 0) return [{ ...attribute, readings: [prefix] }];
  return values.map(({ readings: [value], ...range }) => {
    const variants = /^[^[]*:/.exec(value!)?.[0] ?? '';
    const rest = value!.slice(variants.length);
    return { ...range, readings: [variants + (rest === '~' ? prefix : `${prefix}-${rest}`)] };
  });
}
