import type * as t from '@babel/types';

/** One `@tag {type} name` of a JSDoc comment. */
export interface DocTag {
  tag: string;
  type: string;
  name?: string;
}

/** The typed tags of a script's JSDoc comments, by the position of what each comment describes. */
export class JsDoc {
  /** Each `@typedef` by its name, followed by its properties. */
  readonly definitions = new Map<string, DocTag[]>();
  private readonly byPosition = new Map<number, DocTag[]>();

  constructor(comments: readonly t.Comment[], text: string) {
    const space = /\s*/y;
    for (const { type, value, end } of comments) {
      if (type !== 'CommentBlock' || !value.startsWith('*')) continue;
      const tags = tagsOf(value);
      if (tags.some(({ tag }) => tag === 'typedef')) {
        this.define(tags);
      } else if (tags.length > 0) {
        space.lastIndex = end!;
        this.byPosition.set(end! + space.exec(text)![0].length, tags);
      }
    }
  }

  private define(tags: DocTag[]): void {
    let definition: DocTag[] = [];
    for (const found of tags) {
      if (found.tag === 'typedef' && found.name) this.definitions.set(found.name, (definition = [found]));
      else if (found.tag === 'property') definition.push(found);
    }
  }

  /** Lets a comment on a statement describe the declaration or value in it. */
  pass(from: t.Node, to: t.Node | null | undefined): void {
    const tags = this.byPosition.get(from.start!);
    if (tags && to && !this.byPosition.has(to.start!)) this.byPosition.set(to.start!, tags);
  }

  tagsAt(position: number): readonly DocTag[] {
    return this.byPosition.get(position) ?? [];
  }

  typeAt(position: number, tag: 'type' | 'return' | 'param' | 'this', name?: string): string | undefined {
    return this.byPosition.get(position)?.find((found) => found.tag === tag && (!name || found.name === name))
      ?.type;
  }
}

const SYNONYMS = new Map([
  ['returns', 'return'],
  ['arg', 'param'],
  ['argument', 'param'],
  ['prop', 'property'],
  ['const', 'type'],
]);

const TYPED_TAG = /@(\w+)\s*\{((?:[^{}@]|\{[^{}@]*\})*)\}[ \t]*\[?([\w$.]+)?/g;

function tagsOf(comment: string): DocTag[] {
  const tags: DocTag[] = [];
  for (let match = TYPED_TAG.exec(comment); match; match = TYPED_TAG.exec(comment)) {
    const tag = match[1]!;
    tags.push({ tag: SYNONYMS.get(tag) ?? tag, type: match[2]!.replace(/\n\s*\*/g, ' '), name: match[3] });
  }
  return tags;
}
