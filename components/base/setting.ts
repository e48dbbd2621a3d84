import type { ReactiveElement } from '@lit/reactive-element';
import { inheritedAccessor, takeOwnProperty, yieldToPage } from '../../common/accessors.js';
import { badValue } from '../../common/errors.js';
import { flag, text, type Parser } from '../../common/parsing/values.js';
import { announceError } from './error-event.js';

interface SettingHost extends ReactiveElement {
  /** Runs at once, unlike lit's `updated`, so that `step()` on the next line sees the change. */
  $settingChanged(name: string): void;
}

export interface SettingOptions {
  /** Default: the property's name in kebab case. */
  attribute?: string | false;
  reflect?: boolean;
  /**
   * For a setting that came after its element was released, so that a page or a subclass may use the name already.
   * Their class fields, and any object that they store under it, stay theirs. Read it with `settingOf()`.
   */
  yields?: boolean;
}

const given = new WeakMap<object, Map<string, unknown>>();

/** Whether the page gave a setting a value, as against leaving it at its default. */
export const isGiven = (host: object, name: string): boolean => given.get(host)?.has(name) ?? false;

/** A setting's given value, whatever a subclass has put in the way of its accessor. */
export const settingOf = <Host extends object, Name extends keyof Host & string>(
  host: Host,
  name: Name,
): Host[Name] | undefined => given.get(host)?.get(name) as Host[Name] | undefined;

const yieldingSetters = new WeakSet<object>();

const isPageData = (value: unknown): boolean => Object(value) === value && !(value instanceof URL);

/** Declares a live attribute and its property. A bad value is reported in an `error` event, and the default applies. */
export function setting<T>(parser: Parser<T>, fallback?: T, options: SettingOptions = {}) {
  return (prototype: SettingHost, name: string): void => {
    const { attribute = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`), reflect = false } = options;
    const isFlag = (parser as Parser<unknown>) === flag;
    const read = (host: object): unknown => given.get(host)?.get(name) ?? (isFlag ? false : fallback);
    Object.defineProperty(prototype, name, {
      configurable: true,
      enumerable: true,
      get(this: SettingHost) {
        return read(this);
      },
      set(this: SettingHost, value: unknown) {
        if (options.yields && isPageData(value)) return yieldToPage(this, name, value);
        const values = given.get(this) ?? given.set(this, new Map()).get(this)!;
        const [before, wasGiven] = [read(this), values.has(name)];
        // Templates leave an attribute empty where they have no value for it.
        const isAbsent = value == null || (value === '' && !isFlag && (parser as Parser<unknown>) !== text);
        const parsed = isAbsent ? undefined : parser.parse(value);
        if (parsed !== undefined) values.set(name, parsed);
        else values.delete(name);
        if (!isAbsent && parsed === undefined) announceError(this, badValue(attribute || name, value, parser));
        if (read(this) === before && (isFlag || values.has(name) === wasGiven)) return;
        // A flag reflects at once, because forms and style sheets read the attribute.
        if (reflect && attribute) {
          if (isFlag) this.toggleAttribute(attribute, parsed === true);
          else if (parsed === undefined) this.removeAttribute(attribute);
          else this.setAttribute(attribute, String(parsed));
        }
        this.requestUpdate();
        this.$settingChanged(name);
      },
    });
    if (options.yields) yieldingSetters.add(Object.getOwnPropertyDescriptor(prototype, name)!.set!);
    const type = isFlag ? Boolean : String;
    (prototype.constructor as typeof ReactiveElement).createProperty(name, { attribute, type, noAccessor: true });
  };
}

/** Applies the properties that a page set before the tag was defined. */
export function adoptEarlyProperties(element: HTMLElement): void {
  for (const name of Object.keys(element)) {
    const setter = inheritedAccessor(element, name)?.set;
    if (setter && !yieldingSetters.has(setter)) Reflect.set(element, name, takeOwnProperty(element, name));
  }
}
