// Keeps secrets out of all that the library prints.
import type { Line, Word } from '../model/line.js';
import type { Session } from '../model/session.js';
import { escapeControls, excerpt, MASK, maskUrlPasswords, shellWord } from './escape.js';

/** A secret of this many characters is masked wherever it stands; a shorter one as a whole word. */
const LONG = 6;
/** A piece of a secret that is this long is no part of an ordinary word. */
const UNMISTAKABLE = 12;
/** Each costs a search of every message. More stray words than this are a list of files. */
const MOST_STRAYS = 200;

/** A secret, and each of its lines, which may be printed alone. */
function partsOf(secret: string): string[] {
  const lines = secret.split(/[\r\n]+/).map((line) => line.trim());
  return [secret, ...lines.filter(({ length }) => length > 3)];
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
  // Half of a surrogate pair would make the encoders throw.
  const wellFormed = Buffer.from(text).toString();
  return [
    ...forms,
    escapeControls(text),
    excerpt(text),
    shellWord(text).replace(/^'(.*)'$/s, '$1'),
    encodeURIComponent(wellFormed),
    encodeURI(wellFormed),
    String(new URLSearchParams({ '': text })).slice(1),
  ];
}

/** Whether the text from `start` to `end` is only a piece of a longer word. */
function isInsideWord(text: string, start: number, end: number): boolean {
  const joins = (pair: string): boolean => /^[a-z\d]{2}$/i.test(pair);
  // The letter that ends `\n`, `%2F` or a colour code belongs to no word.
  const before = text
    .slice(Math.max(0, start - 8), start)
    .replace(/(?:\\x..|\\.|%..|\[[\d;]*m)$/, ' ');
  return joins(before.slice(-1) + text.charAt(start)) || joins(text.slice(end - 1, end + 1));
}

/** Text with these secrets masked, in any form that printing gives them. */
function withoutSecrets(text: string, secrets: Iterable<string>): string {
  const hidden = new Uint8Array(text.length);
  for (const part of new Set([...secrets].flatMap(partsOf))) {
    // An excerpt's escapes make it at most six times too long. A secret longer still cannot be there.
    if (part.trim() === '' || excerpt(part).length > 6 * text.length) continue;
    // No way of printing changes the likes of `hunter2`.
    for (const form of /^[\w.-]{1,100}$/.test(part) ? [part] : new Set(printedForms(part))) {
      for (let at = text.indexOf(form); at >= 0; at = text.indexOf(form, at + form.length)) {
        const end = at + form.length;
        if (part.length >= LONG || !isInsideWord(text, at, end)) hidden.fill(1, at, end);
      }
    }
  }
  return masked(text, hidden);
}

/** A message about a secret, which may also quote it word by word, or cut short. */
export function withoutQuotations(text: string, secrets: readonly string[]): string {
  const long = [
    ...new Set([...new Set(secrets)].filter(({ length }) => length >= LONG).flatMap(printedForms)),
  ];
  const runs = new Set(
    long.flatMap((form) => Array.from(form.slice(LONG - 1), (_, at) => form.slice(at, at + LONG))),
  );
  const hidden = new Uint8Array(text.length);
  for (let at = 0; at + LONG <= text.length; at++) {
    if (runs.has(text.slice(at, at + LONG))) hidden.fill(1, at, at + LONG);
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

/** The text on a command line that may be a secret which missed its option. */
function straySecrets({ argv, segments, unclaimed }: Line): string[] {
  // The words that a command accepts as `ctx.args` are its data.
  const accepted = new Set(segments.flatMap(({ extra }) => extra));
  return unclaimed
    .slice(0, MOST_STRAYS)
    .map(({ index, start }) => argv[index]?.slice(start) ?? '')
    .filter((text) => !accepted.has(text));
}

/**
 * Text that is fit to print in a run: without the values of its secret parameters, the words that
 * may have been meant for one, or the password of any URL. Call it before cutting text short.
 */
export function mask(text: string, { secrets, resolution }: Session): string {
  const strays = resolution ? straySecrets(resolution.line) : [];
  return maskUrlPasswords(withoutSecrets(text, [...secrets, ...strays]));
}

const secretStarts = new WeakMap<Line, Map<number, number>>();

/** For the index of each word that holds a secret, or may, the offset at which that starts. */
export function secretsIn(line: Line): Map<number, number> {
  const { segments, unclaimed } = line;
  const cached = secretStarts.get(line);
  if (cached) return cached;
  const spans = segments
    .flatMap(({ occurrences, shifted = [] }) => [...occurrences, ...shifted])
    .flatMap(({ param, words }) => (param.secret ? words.flatMap(({ at }) => at ?? []) : []))
    .concat(unclaimed);
  const starts = new Map<number, number>();
  for (const { index, start } of spans) {
    starts.set(index, Math.min(start, starts.get(index) ?? start));
  }
  secretStarts.set(line, starts);
  return starts;
}

/** A word that was given to some parameter, without any part of it that may be another's secret. */
export function maskWord({ text, at }: Word, session: Session): string {
  const line = session.resolution?.line;
  return text !== '' && line && at && secretsIn(line).has(at.index) ? MASK : mask(text, session);
}
