import { MAX_NESTING, tooDeep } from '../../../model/limits.js';
import type { Range } from '../../../model/use.js';
import { FragmentBuilder, type Fragment } from '../../fragment.js';
import type { Template, TemplateTag } from './template-tags.js';

/** Text, or a choice between branches. It is done once every piece of text in it has been given out. */
type Part = (Range | { branches: Part[][] }) & { isDone?: boolean };

/** Each version is parsed in full. The last one holds all the branches that are left. */
const MAX_VERSIONS = 8;

/**
 * The texts that a template can make of a script or style sheet; undefined if it has no tags there.
 * Side by side, the branches of `x = {% if a %}1{% else %}2{% endif %}` would not parse, so each version
 * takes one. Text that an earlier version had is made up in the later ones, and so is reported once.
 */
export function versionsOf({ text, tags }: Template, range: Range): Fragment[] | undefined {
  const inside = tagsIn(tags, range);
  if (inside.length === 0) return undefined;

  const write = (parts: Part[], builder: FragmentBuilder, isLast: boolean): void => {
    for (const part of parts) {
      if ('branches' in part) {
        const open = part.branches.filter((branch) => !isDone(branch));
        const chosen = open.length === 0 ? part.branches.slice(0, 1) : isLast ? open : open.slice(0, 1);
        for (const branch of chosen) write(branch, builder, isLast);
        part.isDone = part.branches.every(isDone);
      } else {
        if (part.isDone) builder.insert(text.slice(part.start, part.end));
        else builder.copy(text.slice(part.start, part.end), part.start);
        part.isDone = true;
      }
    }
  };

  const parts = partsOf(inside, range);
  const versions: Fragment[] = [];
  while (!isDone(parts)) {
    const builder = new FragmentBuilder();
    write(parts, builder, versions.length === MAX_VERSIONS - 1);
    versions.push(builder.build());
  }
  return versions;
}

function isDone(parts: Part[]): boolean {
  return parts.every((part) => part.isDone);
}

function partsOf(tags: TemplateTag[], range: Range): Part[] {
  const root: Part[] = [];
  const blocks: Part[][][] = [];
  const current = (): Part[] => blocks.at(-1)?.at(-1) ?? root;
  let start = range.start;
  for (const tag of tags) {
    if (tag.role === 'output' || tag.role === 'silent') continue;
    current().push({ start, end: tag.start });
    start = tag.end;
    if (tag.role === 'open') {
      const branches: Part[][] = [[]];
      current().push({ branches });
      if (blocks.push(branches) > MAX_NESTING) throw tooDeep(tag.start);
    } else if (tag.role === 'branch') {
      blocks.at(-1)?.push([]);
    } else {
      blocks.pop();
    }
  }
  current().push({ start, end: range.end });
  return root;
}

function tagsIn(tags: TemplateTag[], { start, end }: Range): TemplateTag[] {
  const firstFrom = (offset: number): number => {
    let [low, high] = [0, tags.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tags[middle]!.start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return tags.slice(firstFrom(start), firstFrom(end));
}
