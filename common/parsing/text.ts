function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  // JSON, XML and atlas text all begin with an ASCII character, so a zero beside it gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

/**
 * Servers and XML declarations often lie, so bytes that are valid UTF-8 are taken as that; a declared legacy encoding
 * counts only when they are not.
 */
function decodeKnown(bytes: Uint8Array, contentType?: string | null): string | undefined {
  const marked = markedEncoding(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = [/<\?xml[^>]+encoding=["']([\w-]+)/.exec(head), /charset="?([\w-]+)/i.exec(contentType ?? '')]
    .map((match) => match?.[1] ?? '')
    .filter((label) => label && !/^utf/i.test(label));
  for (const label of ['utf-8', ...declared]) {
    try {
      return new TextDecoder(label, { fatal: true }).decode(bytes);
    } catch {
      // Not this encoding, or a label the browser does not know: try the next.
    }
  }
  return undefined;
}

export const isEncodingGuessed = (bytes: Uint8Array, contentType?: string | null): boolean =>
  decodeKnown(bytes, contentType) === undefined;

/** Decodes a file however it was saved. */
export function decodeText(bytes: Uint8Array, contentType?: string | null): string {
  const known = decodeKnown(bytes, contentType);
  if (known !== undefined) return known;
  // Legacy text almost never forms a UTF-8 letter by chance, so text that is mostly such letters is damaged UTF-8.
  const lenient = new TextDecoder().decode(bytes);
  const damaged = lenient.split('\ufffd').length - 1;
  const beyondAscii = lenient.replace(/[\s -~]+/g, '').length;
  return beyondAscii >= 2 * damaged ? lenient : new TextDecoder('windows-1252').decode(bytes);
}
