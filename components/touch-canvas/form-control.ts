import { flag, keyword, text } from '../../common/parsing/values.js';
import { make } from '../base/dom.js';
import { setting, settingOf } from '../base/setting.js';
import { TrifoldElement } from '../base/trifold-element.js';
import { SUBMIT_FORMATS, type SubmitFormat, Submission } from './submission.js';

/** What makes an element take part in a form as an `<input>` does. */
export abstract class FormControl extends TrifoldElement {
  static readonly formAssociated = true;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };

  /** The name that the value is submitted under. */
  @setting(text, '', { reflect: true }) name!: string;
  /** The form is invalid while there is no ink. */
  @setting(flag, false, { reflect: true }) required!: boolean;
  /** Takes no input, and is not submitted. */
  @setting(flag, false, { reflect: true }) disabled!: boolean;
  /** Takes no input, but is submitted. */
  @setting(flag, false, { reflect: true }) readonly!: boolean;
  /** The value at first, and after the form is reset. */
  @setting(text, '', { attribute: 'value' }) defaultValue!: string;
  /** What the form sends: `json`, or a `png`, `jpeg` or `svg` picture as a data URL. */
  @setting(keyword(SUBMIT_FORMATS), 'json', { yields: true }) submitAs!: SubmitFormat;
  /** Makes the form send a file of this name. The form must be a multipart POST. */
  @setting(text, undefined, { yields: true }) filename!: string | undefined;

  readonly #internals = this.attachInternals();
  readonly #submission = new Submission({
    name: () => this.name,
    format: () => settingOf(this as FormControl, 'submitAs') ?? 'json',
    filename: () => settingOf(this as FormControl, 'filename')?.trim(),
    dataUrl: (type) => this.$pictureForForm(type),
    error: (error) => this.$report(error),
  });
  #customError = '';
  #disabledByForm = false;
  /** Whether the value has moved away from the default, after which the attribute no longer sets it. */
  #isDirty = false;

  abstract get value(): string;
  abstract set value(value: string);
  abstract get isEmpty(): boolean;
  /** @internal As a data URL. */
  protected abstract $pictureForForm(type: string): string;

  /** The same as `readonly`, spelt as on an `<input>`. */
  get readOnly(): boolean {
    return this.readonly;
  }

  set readOnly(value: boolean) {
    this.readonly = value;
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** As on an `<input>`. */
  get labels(): NodeList {
    return this.#internals.labels;
  }

  /** As on an `<input>`. */
  get validity(): ValidityState {
    return this.#internals.validity;
  }

  /** As on an `<input>`. */
  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  /** As on an `<input>`. */
  get willValidate(): boolean {
    return this.#internals.willValidate;
  }

  /** As on an `<input>`. */
  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  /** As on an `<input>`. */
  reportValidity(): boolean {
    return this.#internals.reportValidity();
  }

  /** As on an `<input>`. */
  setCustomValidity(message: string): void {
    this.#customError = message;
    this.#validate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#publish();
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.#submission.follow(this.form);
    this.#publish();
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    this.#disabledByForm = disabled;
    this.requestUpdate();
    this.$settingChanged('disabled');
  }

  /** @internal */
  formResetCallback(): void {
    this.value = '';
    this.value = this.defaultValue;
    this.#isDirty = false;
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string') this.value = state;
  }

  /** @internal */
  override $settingChanged(name: string): void {
    super.$settingChanged(name);
    if (name === 'defaultValue' && !this.#isDirty) this.formResetCallback();
    if (name === 'name' || name === 'required') this.#publish();
  }

  /** @internal By its own attribute or a fieldset's. */
  protected get $isDisabled(): boolean {
    return this.disabled || this.#disabledByForm;
  }

  /** @internal The labels point at the host, but focus lands inside it. */
  protected get $accessibleName(): string {
    const root = this.getRootNode() as Partial<Document>;
    const named = this.getAttribute('aria-labelledby')
      ?.split(/\s+/)
      .flatMap((id) => root.getElementById?.(id) ?? []);
    const labels = [...(this.ariaLabelledByElements ?? named ?? this.labels)];
    return this.getAttribute('aria-label') || labels.map(({ textContent }) => textContent!.trim()).join(' ');
  }

  /** @internal */
  protected $valueChanged(): void {
    this.#isDirty = true;
    this.#publish();
  }

  #publish(): void {
    // Writing out a large drawing takes time, and outside a form nothing would read it.
    if (this.form || this.name) this.#internals.setFormValue((this.#submission.json = this.value));
    this.#validate();
  }

  #validate(): void {
    const valueMissing = this.required && this.isEmpty;
    // The browser's own words, in the user's language.
    const missing = valueMissing ? make('input', { required: true }).validationMessage : '';
    const anchor = this.shadowRoot?.contains(this.$surface) ? this.$surface : undefined;
    this.#internals.setValidity(
      { valueMissing, customError: !!this.#customError },
      this.#customError || missing,
      anchor,
    );
  }
}
