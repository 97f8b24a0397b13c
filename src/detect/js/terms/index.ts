import type * as t from '@babel/types';
import type { NodeContext } from '../walk/facts.js';
import { annotationTerm } from './annotations.js';
import { expressionTerm, sharedRef } from './expressions.js';
import { definedInDocs, docType } from './jsdoc.js';
import { TermTable } from './table.js';
import { UNKNOWN_REF, type Ref } from './term.js';

/** The terms of one script. Its rules call each other through the table, since expressions and types nest freely. */
export class ScriptTerms extends TermTable {
  private readonly refs = new Map<t.Node, Ref>();

  expression(node: t.Node | null | undefined, context: NodeContext): Ref {
    if (!node) return UNKNOWN_REF;
    let ref = sharedRef(node, context, this) ?? this.refs.get(node);
    if (ref === undefined) this.refs.set(node, (ref = this.add(() => expressionTerm(node, context, this))));
    return ref;
  }

  annotation(node: t.Node | null | undefined, context: NodeContext): Ref {
    return node ? this.about('type', node, () => annotationTerm(node, context, this)) : UNKNOWN_REF;
  }

  docType(text: string, context: NodeContext): Ref {
    return docType(text, context, this);
  }

  typedef(name: string): Ref | undefined {
    return definedInDocs(name, this);
  }
}
