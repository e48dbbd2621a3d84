import { TrifoldError } from '../../common/errors.js';
import { webUrl } from './feeds/photo.js';

interface DropHost extends HTMLElement {
  droppable: boolean;
  source: unknown;
}

function photosIn(transfer: DataTransfer): (File | string)[] {
  const files = [...transfer.files].filter(({ type }) => /^(image|video)\/|^$/.test(type));
  const lines = (transfer.getData('text/uri-list') || transfer.getData('text/plain')).split('\n');
  return files.length
    ? files
    : lines.flatMap((line) => (/^https?:/.test(line) && webUrl(line, document.baseURI)) || []);
}

/** Takes photos that are dropped on an element, or pasted while it has focus. */
export class DropZone {
  constructor(
    private readonly host: DropHost,
    private readonly surface: HTMLElement,
    private readonly report: (error: unknown) => void,
  ) {
    host.addEventListener('dragover', (event) => {
      if (!host.droppable) return;
      event.preventDefault();
      surface.classList.add('drop-target');
    });
    for (const type of ['dragleave', 'drop'])
      host.addEventListener(type, () => surface.classList.remove('drop-target'));
    host.addEventListener('drop', (event) => this.#accept(event, event.dataTransfer));
    // A paste goes to the selection, not to a focused element that is not editable, so it is heard on the document.
    surface.addEventListener('focus', () => document.addEventListener('paste', this.#onPaste));
    surface.addEventListener('blur', () => this.release());
  }

  release(): void {
    document.removeEventListener('paste', this.#onPaste);
  }

  readonly #onPaste = (event: ClipboardEvent): void => {
    if (this.surface.matches(':focus')) this.#accept(event, event.clipboardData);
  };

  #accept(event: Event, transfer: DataTransfer | null): void {
    if (!this.host.droppable || !transfer) return;
    event.preventDefault();
    const photos = photosIn(transfer);
    if (photos.length) this.host.source = photos;
    else this.report(new TrifoldError('decode', `${transfer.files[0]?.name ?? 'That'} is not a photo or a video.`));
  }
}
