// Particle Designer writes the same values as a property list for Cocos2d and as .pex for Starling.
import type { XmlElement } from 'trifold-elements/extend';

/** By the property list's names, in lower case, since the tool is not steady about capitals. */
export class DesignerValues {
  readonly isCocos: boolean;
  readonly #values = new Map<string, string>();

  constructor(root: XmlElement) {
    this.isCocos = root.name === 'plist';
    if (this.isCocos) this.#readPlist(root.children[0]?.children ?? []);
    else if (root.name === 'particleEmitterConfig') this.#readPex(root.children);
    if (!this.has('maxParticles')) throw new SyntaxError('it has no maxParticles');
  }

  has(name: string): boolean {
    return this.#values.has(name.toLowerCase());
  }

  text(name: string): string {
    return this.#values.get(name.toLowerCase())?.trim() ?? '';
  }

  number(name: string, fallback = 0): number {
    const text = this.text(name);
    // The tool itself writes "nan" for a value that was never set.
    if (!text || /^nan$/i.test(text)) return fallback;
    if (!(Math.abs(Number(text)) <= 1e8))
      throw new SyntaxError(`${name} is "${text.slice(0, 40)}", which is not a usable number`);
    return Number(text);
  }

  /** A value and its variance, as the least and the most. */
  range(name: string, variance = `${name}Variance`): [number, number] {
    const spread = Math.abs(this.number(variance));
    return [this.number(name) - spread, this.number(name) + spread];
  }

  /** Red, green, blue and alpha, from 0 to 1. */
  color(name: string): number[] {
    return ['Red', 'Green', 'Blue', 'Alpha'].map((channel) => Math.min(1, Math.abs(this.number(name + channel))));
  }

  #set(name: string, value: string | undefined): void {
    if (value !== undefined) this.#values.set(name.toLowerCase(), value);
  }

  #readPlist(entries: XmlElement[]): void {
    entries.forEach(({ name, text }, i) => {
      const value = entries[i + 1] as XmlElement | undefined;
      if (name === 'key' && value) this.#set(text.trim(), { true: '1', false: '0' }[value.name] ?? value.text);
    });
  }

  /** `<gravity x="1">` is the property list's `gravityx`. */
  #readPex(elements: XmlElement[]): void {
    for (const { name, attributes } of elements) {
      for (const [part, value] of Object.entries(attributes)) this.#set(part === 'value' ? name : name + part, value);
      if (name !== 'texture') continue;
      this.#set('textureFileName', attributes.name);
      this.#set('textureImageData', attributes.data);
    }
  }
}
