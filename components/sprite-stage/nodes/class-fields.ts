import { inheritedAccessor, takeOwnProperty } from '../../../common/accessors.js';
import { TrifoldError } from '../../../common/errors.js';

/** By class: its fields that have the name of one of a node's accessors. */
const hidingFields = new WeakMap<object, string[]>();

function findHidingFields(node: object): string[] {
  const names = Object.keys(node).filter((name) => inheritedAccessor(node, name));
  const readOnly = names.find((name) => !inheritedAccessor(node, name)!.set);
  if (!readOnly) return names;
  throw new TrifoldError('bad-value', `A node's ${readOnly} is read-only, so the field of that name must be renamed.`);
}

/** Makes a field such as `x = 300`, in a page's subclass, set the node's property. */
export function adoptClassFields(node: object): void {
  let names = hidingFields.get(node.constructor);
  if (!names) hidingFields.set(node.constructor, (names = findHidingFields(node)));
  for (const name of names) {
    const value = Object.hasOwn(node, name) ? takeOwnProperty(node, name) : undefined;
    if (value !== undefined) Reflect.set(node, name, value);
  }
}
