import { TrifoldError } from '../../../common/errors.js';

/** By class: its fields that have the name of one of a node's accessors. */
const hidingFields = new WeakMap<object, string[]>();

function accessorOf(owner: object | null, name: string): PropertyDescriptor | undefined {
  if (!owner) return undefined;
  const found = Object.getOwnPropertyDescriptor(owner, name);
  return found ? found.get && found : accessorOf(Object.getPrototypeOf(owner) as object | null, name);
}

function findHidingFields(node: object): string[] {
  return Object.keys(node).filter((name) => {
    const accessor = accessorOf(Object.getPrototypeOf(node) as object, name);
    if (!accessor || accessor.set) return accessor;
    throw new TrifoldError('bad-value', `A node's ${name} is read-only, so the field of that name must be renamed.`);
  });
}

/** A field such as `x = 300` in a page's subclass hides the node's accessor. This passes its value through that. */
export function adoptClassFields(node: object): void {
  const fields = node as Record<string, unknown>;
  let names = hidingFields.get(node.constructor);
  if (!names) hidingFields.set(node.constructor, (names = findHidingFields(node)));
  for (const name of names) {
    if (!Object.hasOwn(node, name)) continue;
    const value = fields[name];
    delete fields[name];
    if (value !== undefined) fields[name] = value;
  }
}
