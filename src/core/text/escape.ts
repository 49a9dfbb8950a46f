/* eslint-disable no-control-regex -- finding control characters is this file's job */

/** Colours and hyperlinks: the escape sequences that style text without moving the cursor. */
const STYLES = /\x1b\[[\d;:]*m|\x1b\]8;[^\x00-\x1f]*(?:\x07|\x1b\\)/g;
/** Control characters, line separators, and the marks that reorder text. */
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const NAMED: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const LONGEST_QUOTE = 120;

/** Stands in for a secret. */
export const MASK = '***';

export function stripStyles(text: string): string {
  return text.includes('\x1b') ? text.replace(STYLES, '') : text;
}

/** Makes every control character visible, so that text cannot act on a terminal. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (char) => {
    const code = char.charCodeAt(0).toString(16);
    return NAMED[char] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`);
  });
}

/** Like {@link escapeControls}, but keeps what an author writes on purpose: styles, lines, tabs. */
export function escapeProse(text: string): string {
  if (text.search(CONTROLS) < 0) return text;
  return text.replace(new RegExp(`${STYLES.source}|${CONTROLS.source}`, 'g'), (match) =>
    match.length > 1 || '\n\t'.includes(match) ? match : escapeControls(match),
  );
}

/**
 * A user's text, safe and short enough for a message.
 * Paths differ at the end, so the middle goes.
 */
export function excerpt(text: string): string {
  const half = LONGEST_QUOTE / 2;
  return escapeControls(
    text.length > LONGEST_QUOTE ? `${text.slice(0, half)}...${text.slice(-half)}` : text,
  );
}

export function quote(text: string): string {
  return `'${excerpt(text)}'`;
}

/** A word as one would type it in a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./\u00a1-\uffff-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
