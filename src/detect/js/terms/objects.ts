import type * as t from '@babel/types';
import type { Located, NodeContext } from '../walk/facts.js';
import { sectionsOf } from '../walk/frameworks.js';
import { nameOf, unwrap } from '../walk/nodes.js';
import { assigned, methodRef, withWrites } from './definitions.js';
import type { TermTable } from './table.js';
import type { Ref, Term } from './term.js';

/** An object literal with more properties than this is a table of data. */
const MAX_PROPERTIES = 300;

/** A literal whose properties an object has. */
interface Part extends Located<t.ObjectExpression> {
  /** Makes the member of a property's value. */
  through?: (written: Ref) => Term;
}

const called = (written: Ref): Term => ['call', written, []];
/** A template's `v-model` assigns to data, too. */
const loosened = (written: Ref): Term => ['loose', written];

export function objectTerm(literal: t.ObjectExpression, outer: NodeContext, table: TermTable): Term {
  const later = table.script.referenceIndex.propertiesOf(literal)?.static;
  const members = new Map(assigned(later, table));
  const bases: Ref[] = [];
  for (const { node, context, through } of partsOf(literal, outer, table)) {
    for (const property of node.properties.slice(0, MAX_PROPERTIES)) {
      if (property.type === 'SpreadElement') {
        bases.unshift(table.expression(property.argument, context));
        continue;
      }
      const name = nameOf(property.key, property.computed);
      if (name === undefined || (property.type === 'ObjectMethod' && property.kind === 'set')) continue;
      const written =
        property.type === 'ObjectMethod'
          ? methodRef(property, context, table)
          : table.expression(property.value, context);
      const value = through ? table.add(through(written)) : written;
      members.set(name, withWrites(value, later?.get(name), table));
    }
  }
  return ['shape', { members: [...members], ...(bases.length > 0 && { bases }) }];
}

/** A Vue component's options stand for its instance, which also has their data, methods and computed values. */
function partsOf(node: t.ObjectExpression, context: NodeContext, table: TermTable): Part[] {
  const parts: Part[] = [{ node, context }];
  const sections = sectionsOf(node);
  if (!sections) return parts;
  for (const [name, section] of sections) {
    if (name !== 'watch')
      parts.push({ node: section, context, through: name === 'computed' ? called : undefined });
  }
  const option = node.properties.find((each) => each.type !== 'SpreadElement' && nameOf(each.key) === 'data');
  const data =
    option && table.script.facts.functions.get(option.type === 'ObjectProperty' ? option.value : option);
  for (const returned of data?.returns ?? []) {
    const state = unwrap(returned.node);
    if (state.type === 'ObjectExpression')
      parts.push({ node: state, context: returned.context, through: loosened });
  }
  return parts;
}
