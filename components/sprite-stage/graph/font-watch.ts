/** No event tells of a face that is added when it has loaded already, so the list is looked at this often. */
const POLL_MS = 200;

/** Follows the web fonts that a stage's labels use. */
export class FontWatch {
  /** Rises when fonts arrive. */
  edition = 0;
  #loading = 0;
  #poll: ReturnType<typeof setInterval> | undefined;
  #isListening = false;
  #faces: FontFace[] = [];

  constructor(private readonly onArrival: () => void) {}

  get isLoading(): boolean {
    return this.#loading > 0;
  }

  setListening(listening: boolean): void {
    if (listening) document.fonts.addEventListener('loadingdone', this.#arrived);
    else document.fonts.removeEventListener('loadingdone', this.#arrived);
    this.#isListening = listening;
    clearInterval(this.#poll);
    this.#poll = undefined;
    // Faces may have come while it was not looking.
    if (listening) this.edition++;
  }

  /** For each frame, so that one that is asked for does not wait for the timer. */
  check(): void {
    if (this.#poll !== undefined && document.fonts.size !== this.#faces.length) this.#compareFaces();
  }

  /** Starts to load the faces that some text needs. Their failure leaves the fallback font, as in CSS. */
  load(font: string, text: string): void {
    if (this.#isListening && this.#poll === undefined) {
      this.#faces = [...document.fonts];
      this.#poll = setInterval(this.#compareFaces, POLL_MS);
    }
    if (!document.fonts.size || document.fonts.check(font, text)) return;
    const loading = document.fonts.load(font, text).catch(() => {});
    const hasFailed = ({ status, family }: FontFace): boolean =>
      status === 'error' && font.includes(family.replaceAll('"', ''));
    if ([...document.fonts].some(hasFailed)) return;
    this.#loading++;
    void loading.then(() => {
      this.#loading--;
      this.#arrived();
    });
  }

  readonly #compareFaces = (): void => {
    const [before, now] = [this.#faces, [...document.fonts]];
    this.#faces = now;
    if (now.length !== before.length || now.some((face, i) => face !== before[i])) this.#arrived();
  };

  readonly #arrived = (): void => {
    this.edition++;
    this.onArrival();
  };
}
