function markedEncoding([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** Bytes as text, in the encoding that a byte order mark names, or else UTF-8. Undefined if invalid. */
export function decodeData(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(markedEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The same, for a file that a person edits. A NUL there means UTF-16 with no mark, or UTF-32. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decodeData(bytes);
  return text?.includes('\0') ? undefined : text;
}
