/** The getter and setter that an object's class, or one above it, has under a name. */
export function inheritedAccessor(owner: object, name: string): PropertyDescriptor | undefined {
  for (let prototype = Object.getPrototypeOf(owner); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const found = Object.getOwnPropertyDescriptor(prototype, name);
    if (found) return found.get ? found : undefined;
  }
  return undefined;
}

/** An own property hides its class's accessor of the same name. This removes it, and gives the value that it had. */
export function takeOwnProperty(owner: object, name: string): unknown {
  const value: unknown = Reflect.get(owner, name);
  Reflect.deleteProperty(owner, name);
  return value;
}

/** For the setter of a read-only member that came after its class was released: a page that uses the name keeps it. */
export function yieldToPage(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, writable: true, enumerable: true, configurable: true });
}
