import type * as t from '@babel/types';
import type { Located, Place } from '../walk/facts.js';
import { sectionsOf } from '../walk/frameworks.js';
import { nameOf, unwrap } from '../walk/nodes.js';
import { assigned, methodRef, withWrites } from './definitions.js';
import type { Lowering } from './lowering.js';
import type { Ref, Term } from './terms.js';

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

export function lowerObject(literal: t.ObjectExpression, outer: Place, lowering: Lowering): Term {
  const later = lowering.script.holders.propertiesOf(literal)?.static;
  const members = new Map(assigned(later, lowering));
  const bases: Ref[] = [];
  for (const { node, place, through } of partsOf(literal, outer, lowering)) {
    for (const property of node.properties.slice(0, MAX_PROPERTIES)) {
      if (property.type === 'SpreadElement') {
        bases.unshift(lowering.expression(property.argument, place));
        continue;
      }
      const name = nameOf(property.key, property.computed);
      if (name === undefined || (property.type === 'ObjectMethod' && property.kind === 'set')) continue;
      const written =
        property.type === 'ObjectMethod'
          ? methodRef(property, place, lowering)
          : lowering.expression(property.value, place);
      const value = through ? lowering.add(through(written)) : written;
      members.set(name, withWrites(value, later?.get(name), lowering));
    }
  }
  return ['shape', { members: [...members], ...(bases.length > 0 && { bases }) }];
}

/** A Vue component's options stand for its instance, which also has their data, methods and computed values. */
function partsOf(node: t.ObjectExpression, place: Place, lowering: Lowering): Part[] {
  const parts: Part[] = [{ node, place }];
  const sections = sectionsOf(node);
  if (!sections) return parts;
  for (const [name, section] of sections) {
    if (name !== 'watch')
      parts.push({ node: section, place, through: name === 'computed' ? called : undefined });
  }
  const option = node.properties.find((each) => each.type !== 'SpreadElement' && nameOf(each.key) === 'data');
  const data =
    option && lowering.script.facts.routines.get(option.type === 'ObjectProperty' ? option.value : option);
  for (const returned of data?.returns ?? []) {
    const state = unwrap(returned.node);
    if (state.type === 'ObjectExpression')
      parts.push({ node: state, place: returned.place, through: loosened });
  }
  return parts;
}
