/** Follows the web fonts that a stage's labels use. */
export class FontWatch {
  /** Rises when fonts arrive. */
  edition = 0;
  #loading = 0;

  constructor(private readonly onArrival: () => void) {}

  get isLoading(): boolean {
    return this.#loading > 0;
  }

  setListening(listening: boolean): void {
    if (listening) document.fonts.addEventListener('loadingdone', this.#arrived);
    else document.fonts.removeEventListener('loadingdone', this.#arrived);
  }

  /** Starts to load the faces that some text needs. Their failure leaves the fallback font, as in CSS. */
  load(font: string, text: string): void {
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

  readonly #arrived = (): void => {
    this.edition++;
    this.onArrival();
  };
}
