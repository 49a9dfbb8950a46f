function markedEncoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** With no mark, the zero half of a first character in ASCII gives UTF-16 away. */
function likelyEncoding([first, second]: Uint8Array): string {
  if (first && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : 'utf-8';
}

function decodeExactly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * A text file as editors and Windows shells save it: UTF-8 or UTF-16, with any kind of line end.
 * Undefined for another encoding, where guessing would change the text without a word.
 */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decodeExactly(bytes, markedEncoding(bytes) ?? likelyEncoding(bytes));
  return text?.includes('\0')
    ? undefined
    : text?.replace(/^\uFEFF+/, '').replace(/\r\r\n|\r\n?/g, '\n');
}

/**
 * A file's text with nothing changed, less its byte order mark. Without `encoding`, which is a name
 * that `Buffer` or `TextDecoder` knows, it is undefined unless it is UTF-8 or marked as UTF-16.
 */
export function decodeData(bytes: Buffer, encoding: string | undefined): string | undefined {
  if (encoding !== undefined) {
    return Buffer.isEncoding(encoding)
      ? bytes.toString(encoding).replace(/^\uFEFF/, '')
      : new TextDecoder(encoding).decode(bytes);
  }
  const marked = markedEncoding(bytes);
  const text = decodeExactly(bytes, marked ?? 'utf-8');
  // The mark of UTF-32 starts as that of UTF-16 does.
  return marked && text?.startsWith('\0') ? undefined : text;
}
