import { make, setAttributes } from '../../base/dom.js';
import { isForInputMethod } from '../../input/keys.js';
import { colorText } from '../graph/packed-tint.js';
import { dispatch } from '../input/dispatch.js';
import { layoutField } from '../nodes/layout-field.js';
import { applyOptions, type StageNode, type NodeInit } from '../nodes/node.js';
import { Widget } from './widget.js';

/** Declares a property that is the input's own, or its style's. */
function forwarded(key?: string, inStyle = false) {
  return (prototype: object, name: string): void => {
    const owner = ({ $domControl }: { $domControl: HTMLElement }): Record<string, unknown> =>
      (inStyle ? $domControl.style : $domControl) as never;
    Object.defineProperty(prototype, name, {
      get(this: never) {
        return owner(this)[key ?? name];
      },
      set(this: never, value: unknown) {
        owner(this)[key ?? name] = name === 'color' ? colorText(value as string) : value;
        (this as StageNode).$graph.invalidate();
      },
    });
  };
}

/** Declares a property that is one of the input's attributes. */
function reflected(attribute: string) {
  return (prototype: object, name: string): void => {
    Object.defineProperty(prototype, name, {
      get(this: { $domControl: HTMLElement }) {
        return this.$domControl.getAttribute(attribute);
      },
      set(this: { $domControl: HTMLElement }, value: string | undefined) {
        setAttributes(this.$domControl, { [attribute]: value ?? null });
      },
    });
  };
}

interface Snapshot {
  value: string;
  start: number | null;
  end: number | null;
}

/** A real `<input>` that moves as a node, so soft keyboards, IME and paste work. It is shown above the canvas. */
export class TextField extends Widget<HTMLInputElement> {
  /** Its text. @default '' */
  @forwarded() value!: string;
  /** Shown while it is empty. @default '' */
  @forwarded() placeholder!: string;
  /** As on an input: `text`, `password`, `email` and so on. @default 'text' */
  @forwarded() type!: string;
  /** The most characters that can be typed, or -1 for any number. @default -1 */
  @forwarded() maxLength!: number;
  /** It takes no input. @default false */
  @forwarded() disabled!: boolean;
  /** What a screen reader calls it. Absent: its placeholder. */
  @reflected('aria-label') alt!: string;
  /** A CSS font. Empty: 18 px in the system's. @default '' */
  @forwarded('font', true) font!: string;
  /** Of its text. Empty: nearly black. @default '' */
  @forwarded('color', true) color!: string;
  /** Of its placeholder. Empty: grey. @default '' */
  @layoutField<unknown>('', (color) => colorText(color as string)) placeholderColor!: string;
  /** A CSS background. Empty: white. @default '' */
  @forwarded('background', true) background!: string;
  /** As CSS's `text-align`. @default '' */
  @forwarded('textAlign', true) align!: string;

  constructor(options?: NodeInit<TextField>) {
    super(make('input', { part: 'input' }));
    const { $domControl: control } = this;
    let before: Snapshot | undefined;
    const edited = (native: Event): void => {
      // Text that is still being composed has not been inserted yet.
      if ((native as InputEvent).isComposing || before === undefined) return;
      const old = before;
      before = undefined;
      this.$announceEdit(old, native);
    };
    control.addEventListener(
      'beforeinput',
      () => (before ??= { value: control.value, start: control.selectionStart, end: control.selectionEnd }),
    );
    control.addEventListener('input', edited);
    control.addEventListener('compositionend', edited);
    for (const type of ['focus', 'blur', 'change'] as const)
      control.addEventListener(type, (native) => dispatch(type, this, { native }, false));
    control.addEventListener(
      'keydown',
      (native) =>
        native.key === 'Enter' &&
        !isForInputMethod(native) &&
        this.$takesInput &&
        dispatch('submit', this, { native }, false),
    );
    // What is typed here is not for the stage's keys.
    for (const type of ['keydown', 'keyup']) control.addEventListener(type, (event) => event.stopPropagation());
    this.$setNaturalSize(200, 40);
    applyOptions(this, options);
  }

  /** @internal */
  protected override $sizeChanged(): void {
    this.$domControl.style.setProperty('--placeholder', this.placeholderColor);
  }

  private $announceEdit(before: Snapshot, native: Event): void {
    const [old, { value }] = [before.value, this];
    const shorter = Math.min(old.length, value.length);
    // What follows the caret is unchanged, which tells where an edit among equal letters was.
    const mostKept = Math.min(shorter, value.length - (this.$domControl.selectionEnd ?? 0));
    let [start, kept] = [0, 0];
    while (kept < mostKept && old.at(-1 - kept) === value.at(-1 - kept)) kept++;
    while (start < shorter - kept && old.codePointAt(start) === value.codePointAt(start)) start++;
    for (const [type, source] of [
      ['delete', old],
      ['insert', value],
    ] as const) {
      const text = source.slice(start, source.length - kept);
      if (text && dispatch(type, this, { text, native }, false).defaultPrevented) return this.$restore(before);
    }
    dispatch('input', this, { native }, false);
  }

  /** The edit is taken back, not stopped, since text from an input method cannot be stopped. */
  private $restore({ value, start, end }: Snapshot): void {
    this.$domControl.value = value;
    // Some types of input have no selection.
    if (start !== null) this.$domControl.setSelectionRange(start, end);
  }
}
