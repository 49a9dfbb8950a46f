/* eslint-disable no-control-regex -- finding control characters is this file's job */

/** Colours and hyperlinks: the escape sequences that style text without moving the cursor. */
const STYLES = /\x1b\[[\d;:]*m|\x1b\]8;[^\x00-\x1f]*(?:\x07|\x1b\\)/g;
/** Control characters, line separators, and the marks that reorder text. */
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const NAMED: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const LONGEST_QUOTE = 120;

/** Stands in for a secret. */
export const MASK = '***';

/**
 * The start of a URL up to its password, and the password. One that holds a `/` makes the URL
 * invalid, which is just when it gets quoted. Digits that end like a port are a port.
 */
const URL_PASSWORD = /(:\/\/[^\s/:[]*:)(?!\d+[/?#"',])([^\s/]+|[^\s@]{1,256})(?=@)/g;

export function urlPasswordsIn(text: string): string[] {
  if (!text.includes('://')) return [];
  return Array.from(text.matchAll(URL_PASSWORD), ([, , password = '']) => password);
}

export function maskUrlPasswords(text: string): string {
  return text.includes('://') ? text.replace(URL_PASSWORD, `$1${MASK}`) : text;
}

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
export function excerpt(given: string): string {
  const text = maskUrlPasswords(given);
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
