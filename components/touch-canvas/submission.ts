import { TrifoldError } from '../../common/errors.js';
import { fileOfDataUrl, SVG_TYPE } from './export/data-url.js';

export const SUBMIT_FORMATS = ['json', 'png', 'jpeg', 'svg'] as const;
export type SubmitFormat = (typeof SUBMIT_FORMATS)[number];

const IMAGE_TYPES = { png: 'image/png', jpeg: 'image/jpeg', svg: SVG_TYPE };
const SENDING_MS = 30_000;

export interface SubmissionHost {
  name(): string;
  format(): SubmitFormat;
  filename(): string | undefined;
  dataUrl(type: string): string;
  error(error: unknown): void;
}

/** Whether the browser is about to send a form in a way that drops all of a file but its name. */
function dropsFiles({ target, submitter, defaultPrevented }: SubmitEvent): boolean {
  const setting = (name: string): string | undefined =>
    (submitter?.getAttribute(`form${name}`) ?? (target as Element).getAttribute(name))?.toLowerCase();
  return !defaultPrevented && (setting('method') !== 'post' || setting('enctype') !== 'multipart/form-data');
}

/** WebKit sends a file as empty if it is collected before the request starts. The timer holds it, even if the pad goes. */
function holdUntilSent(file: File): void {
  setTimeout(() => {}, SENDING_MS, file);
}

/**
 * What a pad puts in its form. The form holds the JSON, which is cheap to keep up to date. A picture takes its place
 * only when the form's data is gathered, so that no stroke waits for an encoder.
 */
export class Submission {
  /** The value that the form holds. */
  json = '';
  #form: HTMLFormElement | null = null;
  /** A submit event of this task that has been past all of the page's listeners. */
  #sending: SubmitEvent | undefined;

  constructor(private readonly host: SubmissionHost) {}

  follow(form: HTMLFormElement | null): void {
    // Capturing puts these before the page's own listeners on the form.
    this.#form?.removeEventListener('submit', this.#noteSubmit, true);
    this.#form?.removeEventListener('formdata', this.#replaceEntry, true);
    this.#form = form;
    form?.addEventListener('submit', this.#noteSubmit, true);
    form?.addEventListener('formdata', this.#replaceEntry, true);
  }

  readonly #noteSubmit = (event: SubmitEvent): void => {
    // Until then it is a listener that asks for the form's data, and after that it is the browser.
    const root = this.#form!.getRootNode();
    const [top, over] = [root === document ? window : root, new AbortController()];
    top.addEventListener('submit', () => (this.#sending = event), { signal: over.signal });
    setTimeout(() => {
      over.abort();
      this.#sending = undefined;
    });
  };

  readonly #replaceEntry = ({ formData }: FormDataEvent): void => {
    const { host } = this;
    if (host.format() === 'json' && !host.filename()) return;
    const entries = [...formData];
    const own = entries.find(([name, value]) => name === host.name() && value === this.json);
    if (!own) return;
    try {
      own[1] = this.#entryValue();
    } catch (error) {
      // The JSON stays, so that the drawing is not lost.
      return host.error(error);
    }
    if (own[1] instanceof File) holdUntilSent(own[1]);
    // FormData cannot replace one of several entries with one name, so it is filled again, in order.
    for (const [name] of entries) formData.delete(name);
    for (const [name, value] of entries) formData.append(name, value);
  };

  #entryValue(): FormDataEntryValue {
    const format = this.host.format();
    const filename = this.#usableFilename();
    // The same as an <input type="file"> with no file.
    if (!this.json) return filename ? new File([], '', { type: 'application/octet-stream' }) : '';
    if (format === 'json') return filename ? new File([this.json], filename, { type: 'application/json' }) : this.json;
    const url = this.host.dataUrl(IMAGE_TYPES[format]);
    return filename ? fileOfDataUrl(url, filename) : url;
  }

  #usableFilename(): string | undefined {
    const filename = this.host.filename();
    if (!filename || !this.#sending || !dropsFiles(this.#sending)) return filename;
    const problem = 'filename needs a form with method="post" and enctype="multipart/form-data".';
    this.host.error(new TrifoldError('bad-value', `${problem} The drawing was sent as text instead.`));
    return undefined;
  }
}
