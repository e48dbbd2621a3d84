import { make } from '../base/dom.js';

export interface FieldState {
  hasControls: boolean;
  /** Absent while there is ink. */
  placeholder: string | undefined;
  hasLine: boolean;
  isEditable: boolean;
  isOnDark: boolean;
  canUndo: boolean;
  canClear: boolean;
}

/** A page translates a button by filling the slot of its name. */
function buttonFor(name: string, label: string, act: () => void): HTMLButtonElement {
  const onclick = (event: Event): void => {
    // Inside a <label>, the click would also be passed on to the pad.
    event.preventDefault();
    act();
  };
  return make('button', { type: 'button', part: `button ${name}`, onclick }, make('slot', { name }, label));
}

/** What makes a pad look like a field of a form: a frame, a line to sign on, a placeholder and buttons. None of it is ink. */
export class Field {
  readonly #element = make('div', { className: 'field' });
  readonly #frame = make('div', { part: 'frame' });
  readonly #line = make('div', { part: 'line' });
  readonly #placeholder = make('div', { part: 'placeholder' });
  readonly #controls = make('div', { part: 'controls' });
  readonly #undo: HTMLButtonElement;
  readonly #clear: HTMLButtonElement;

  constructor(
    pad: { undo(): void; clear(): void },
    private readonly surface: HTMLElement,
  ) {
    this.#undo = buttonFor('undo', 'Undo', () => pad.undo());
    this.#clear = buttonFor('clear', 'Clear', () => pad.clear());
    this.#controls.append(this.#undo, this.#clear);
    this.#element.append(this.#frame, this.#line, this.#placeholder, this.#controls);
  }

  render({ hasControls, placeholder = '', hasLine, isEditable, isOnDark, canUndo, canClear }: FieldState): HTMLElement {
    this.#element.classList.toggle('on-dark', isOnDark);
    this.#frame.hidden = !hasControls;
    this.#line.hidden = !hasControls || !hasLine;
    this.#controls.hidden = !hasControls || !isEditable;
    this.#placeholder.hidden = !placeholder;
    if (this.#placeholder.textContent !== placeholder) this.#placeholder.textContent = placeholder;
    this.#enable(this.#undo, canUndo);
    this.#enable(this.#clear, canClear);
    return this.#element;
  }

  #enable(button: HTMLButtonElement, isEnabled: boolean): void {
    // A disabled button would drop the focus, and a keyboard's user would lose their place.
    if (!isEnabled && button.matches(':focus')) this.surface.focus({ preventScroll: true });
    button.disabled = !isEnabled;
  }
}
