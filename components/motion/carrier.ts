/**
 * Takes a number into or out of a function without making garbage. V8 allocates a box for each fraction that crosses a
 * call which it has not inlined, and actions make many such calls for each node in each frame. There is only one
 * carrier, so read its value before anything else can use it.
 */
export class Carrier {
  value = NaN;
}

const carrier = new Carrier();

export function carry(value: number): Carrier {
  carrier.value = value;
  return carrier;
}
