// Keeps secrets out of text that the library did not word itself.
import type { Session } from '../model/session.js';
import { escapeControls, excerpt, MASK, shellWord } from './escape.js';

/** A run of this many characters of a secret is taken to be a quotation from it. */
const RUN = 6;
/** A secret of this many characters is no part of an ordinary word, whatever it is made of. */
const UNMISTAKABLE = 12;

function attempt(make: () => string): string {
  try {
    return make();
  } catch {
    return '';
  }
}

/** A secret, and the parts of it that may be printed alone: each line, and a URL's password. */
function partsOf(secret: string): string[] {
  const password = /^[\w+.-]+:\/\/[^/:]*:([^/]+)@/.exec(secret)?.[1] ?? '';
  const decoded = attempt(() => decodeURIComponent(password));
  const lines = secret.split(/[\r\n]+/).map((line) => line.trim());
  return [secret, password, decoded, ...lines.filter(({ length }) => length > 3)];
}

/** Text as it is, and as `JSON.stringify`, `util.inspect`, a URL or this library would write it. */
function printedForms(text: string): string[] {
  const json = (raw: string): string => JSON.stringify(raw).slice(1, -1);
  const inspected = (raw: string): string[] => {
    const escaped = json(raw)
      .replace(/\\(?:u00(..)|.)/g, (all, hex?: string) => (hex ? `\\x${hex.toUpperCase()}` : all))
      .replace(/\\./g, (pair) => (pair === '\\"' ? '"' : pair))
      .replace(/[\x7f-\x9f]/g, (char) => `\\x${char.charCodeAt(0).toString(16).toUpperCase()}`);
    return [escaped, escaped.replaceAll("'", "\\'")];
  };
  const forms = [text, json(text)].flatMap((form) => [form, json(form), ...inspected(form)]);
  return [
    ...forms,
    escapeControls(text),
    excerpt(text),
    shellWord(text).replace(/^'(.*)'$/s, '$1'),
    attempt(() => encodeURIComponent(text)),
    attempt(() => encodeURI(text)),
    String(new URLSearchParams({ '': text })).slice(1),
  ];
}

/** Whether a secret, found in a message between these two, is only a piece of some other word. */
function isCoincidence(secret: string, before: string, after: string): boolean {
  // A character or two turn up anywhere, so only quotes show that they are meant.
  if (secret.length < 3) return !(/['"`=]$/.test(before) && /^(?:['"`\s]|$)/.test(after));
  const isWord = /^[A-Z]?[a-z]+$|^[A-Z]+$/.test(secret) && secret.length < UNMISTAKABLE;
  if (!isWord && secret.length >= RUN) return false;
  // The letter that ends `\n`, `%2F` or a colour code belongs to no word.
  const lead = before.replace(/(?:\\x..|\\.|%..|\[[\d;]*m)$/, ' ');
  const letter = /\d/.test(secret) ? /[a-z\d]/i : /[a-z]/i;
  return letter.test(lead.slice(-1) + after.charAt(0));
}

/** A message with the secrets of a run masked, in any form that printing gives them. */
export function withoutSecrets(text: string, secrets: Iterable<string>): string {
  const parts = [...new Set([...secrets].flatMap(partsOf))];
  // An excerpt's escapes make it at most six times too long. A secret longer still cannot be there.
  const forms = new Set(
    parts.filter((part) => excerpt(part).length <= 6 * text.length).flatMap(printedForms),
  );
  const hidden = new Uint8Array(text.length);
  for (const form of forms) {
    if (form.trim() === '') continue;
    for (let at = text.indexOf(form); at >= 0; at = text.indexOf(form, at + form.length)) {
      const end = at + form.length;
      const isMeant = !isCoincidence(form, text.slice(Math.max(0, at - 8), at), text.charAt(end));
      if (isMeant) hidden.fill(1, at, end);
    }
  }
  return masked(text, hidden);
}

/** A message about a secret, which may also quote it word by word, or cut short. */
export function withoutQuotations(text: string, secrets: readonly string[]): string {
  const long = [
    ...new Set([...new Set(secrets)].filter(({ length }) => length >= RUN).flatMap(printedForms)),
  ];
  const runs = new Set(
    long.flatMap((form) => Array.from(form.slice(RUN - 1), (_, at) => form.slice(at, at + RUN))),
  );
  const hidden = new Uint8Array(text.length);
  for (let at = 0; at + RUN <= text.length; at++) {
    if (runs.has(text.slice(at, at + RUN))) hidden.fill(1, at, at + RUN);
  }
  // Six letters in common with a longer word are chance.
  for (const { 0: word, index } of text.matchAll(/\b[A-Za-z][a-z]+\b/g)) {
    const flags = hidden.subarray(index, index + word.length);
    if (flags.includes(0) && flags.reduce((sum, flag) => sum + flag, 0) < UNMISTAKABLE) {
      flags.fill(0);
    }
  }
  const words = secrets
    .flatMap((secret) => secret.split(/[\s,=]+/))
    .filter(({ length }) => length > 2);
  return withoutSecrets(masked(text, hidden), new Set([...secrets, ...words]));
}

/** Text with each stretch of hidden characters replaced by one mask. */
function masked(text: string, hidden: Uint8Array): string {
  let result = '';
  for (let at = 0; at < text.length;) {
    const end = hidden.indexOf(hidden[at] ? 0 : 1, at);
    const next = end < 0 ? text.length : end;
    result += hidden[at] ? MASK : text.slice(at, next);
    at = next;
  }
  return result;
}

/** Text that is safe to print in a run. */
export function mask(text: string, session: Session): string {
  return withoutSecrets(text, session.secrets);
}
