function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // With no mark, the zero half of a first character in ASCII gives UTF-16 away.
  if (first && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : 'utf-8';
}

/**
 * A text file as editors and Windows shells save it: UTF-8 or UTF-16, with any kind of line end.
 * Undefined for another encoding, where guessing would change the text without a word.
 */
export function decodeText(bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    return text.includes('\0')
      ? undefined
      : text.replace(/^\uFEFF+/, '').replace(/\r\r\n|\r\n?/g, '\n');
  } catch {
    return undefined;
  }
}
