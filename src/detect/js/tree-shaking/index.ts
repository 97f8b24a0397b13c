import type * as t from '@babel/types';
import type { Import, Outline } from '../../../model/outline.js';
import type { Scan } from '../../scan.js';
import { Platform } from '../platform/platform.js';
import { removeThrow } from './branches.js';
import { visitModule } from './module.js';
import { PartBuilder, type Context } from './parts.js';
import { Scope } from './scope.js';
import { visitStatements } from './walk.js';

/**
 * Records what tree shaking needs of a script. A package's script is cut into parts. Of the project's own, which counts
 * as a whole, only what it imports, reads and sets is kept. Returns the tests of the assertions that it has
 * rewritten in a package's tree: see `removeThrow`.
 */
export function recordOutline({ program }: t.File, text: string, scan: Scan): t.Node[] {
  // With auto-imports, a Vue component may have none of these words.
  const mayImport = scan.fileLanguage === 'vue' || /\b(?:import|require|export)\b/.test(text);
  if (!scan.isDependency && !mayImport) return [];
  const isComponent = !/^[jt]sx?$/.test(scan.fileLanguage);
  const platform = Platform.of(scan.data);
  const builders: PartBuilder[] = [];
  const root = new PartBuilder(builders, { kind: 'code', start: 0, end: text.length, parent: -1 });
  const context: Context = {
    run: root,
    value: root,
    result: undefined,
    scope: new Scope(undefined, true),
    isWhole: !scan.isDependency || isComponent,
    isPlatformName: (name) => platform.knowsName(name),
    undeclared: scan.isDependency ? undefined : new Map(),
    assertions: [],
  };
  context.scope.declareHoisted(program.body);
  context.scope.declareLexical(program.body);

  let exported: Omit<Outline, 'parts'> | undefined;
  try {
    if (program.body.some(({ type }) => /^(?:Import|Export\w+)Declaration$/.test(type))) {
      const isTyped = scan.fileLanguage.startsWith('ts');
      exported = visitModule(program.body, text, context, { isTyped, isComponent });
    } else visitStatements(program.body, context);
  } catch (error) {
    // Code that nests deeper than the stack allows gets no outline, and so counts as a whole, with all that it imports.
    if (error instanceof RangeError) return [];
    throw error;
  }

  const parts = builders.map((builder) => builder.finish());
  const isClient = program.directives.some(({ value }) => value.value === 'use client');
  const outline: Outline = { parts, ...(!isComponent && exported), ...(isClient && { isClient }) };
  const undeclared = [...(context.undeclared ?? [])].filter(([name]) => !platform.global(name));
  if (undeclared.length > 0)
    outline.undeclared = new Map(
      undeclared.map(([name, start]) => [name, scan.place(start, start)?.start ?? 0]),
    );
  scan.outline(isComponent ? movedToFile(outline, scan) : outline);
  return scan.isDependency ? context.assertions.map(removeThrow) : [];
}

function movedToFile({ parts, undeclared }: Outline, scan: Scan): Outline {
  const moved = (taken: Import): Import => ({
    ...taken,
    offset: scan.place(taken.offset, taken.offset)?.start ?? 0,
  });
  return {
    undeclared,
    parts: parts.map((part) => ({
      ...part,
      ...(scan.place(part.start, part.end) ?? { start: 0, end: 0 }),
      imports: part.imports?.map(moved),
    })),
  };
}
