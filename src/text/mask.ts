import { MASK } from './escape.js';

/**
 * Masking a shorter secret wherever it occurs would garble a message, and so give the secret away.
 */
const SHORTEST = 4;
/** A run of this many characters of a secret is taken to be a quotation from it. */
const RUN = 6;

/** A program's message with the secrets of a run masked. */
export function withoutSecrets(text: string, secrets: Iterable<string>): string {
  return [...secrets]
    .filter(({ length }) => length >= SHORTEST)
    .sort((a, b) => b.length - a.length)
    .reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
}

/** A message about a secret, which may quote it whole, escaped, word by word or cut short. */
export function withoutQuotations(text: string, secrets: readonly string[]): string {
  const pieces = new Set<string>();
  for (const secret of secrets.flatMap((each) => [each, JSON.stringify(each).slice(1, -1)])) {
    const words = secret.split(/[\s,=]+/).filter(({ length }) => length > 2);
    for (const short of [secret, ...words]) pieces.add(short.slice(0, RUN));
    for (let at = 0; at + RUN <= secret.length; at++) pieces.add(secret.slice(at, at + RUN));
  }
  let masked = '';
  let hiddenTo = 0;
  for (let at = 0; at < text.length; at++) {
    let length = RUN;
    while (length > 0 && !pieces.has(text.slice(at, at + length))) length--;
    if (at >= hiddenTo) masked += length > 0 ? MASK : text.charAt(at);
    hiddenTo = Math.max(hiddenTo, at + length);
  }
  return masked;
}
