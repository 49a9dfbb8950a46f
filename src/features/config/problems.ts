// The wording of what is wrong with a file. A run with good files never loads this.
import type { Context } from '../../core/model/context.js';
import { escapeControls, excerpt } from '../../core/text/escape.js';
import { nameOf, type FileName } from './layers.js';
import { Unreadable } from './limits.js';

const COMMA_IN_NUMBER = /(?:^|[{,\s])["']?([\w.-]{1,80})["']?\s*[:=]\s*[+-]?\d+,\d/;

/** Some slips look right to the eye, and a parser's own words for them do not help. */
export function explained(error: Unreadable, text: string): Unreadable {
  const { line, detail = '' } = error;
  const source = (line === undefined ? undefined : text.split('\n', line).at(-1)) ?? '';
  const key = COMMA_IN_NUMBER.exec(source)?.[1];
  if (key) return new Unreadable((m) => m.badValue(key, m.commaInNumber('1.5')), line);
  if (source.includes('\u00a0')) {
    return new Unreadable((m) => m.noBreakSpace(error.phrase(m)), line);
  }
  if (source.startsWith('```')) return new Unreadable((m) => m.markdownFence, line);
  if (/[=:,[{]\s*[\u2018\u201c\u201e]|^\s*[\u201c\u201e]/.test(source)) {
    return new Unreadable((m) => m.curlyQuotes(error.phrase(m)), line);
  }
  const isEscape = /escape|unicode/i.test(detail) || /"[a-z]:\\[^\\]/i.test(source);
  return isEscape && source.includes('\\')
    ? new Unreadable((m) => m.backslashInQuotes(error.phrase(m)), line)
    : error;
}

export function badFile({ file, via, origin }: FileName, error: Unreadable, ctx: Context): string {
  const m = ctx.settings.messages;
  const own = excerpt(file) + (error.line === undefined ? '' : `:${error.line}`);
  const place = escapeControls(nameOf({ file: own, via }, ctx));
  // A parser quotes what it stumbles on, which may be a secret for any subcommand.
  const detail = error.detail?.replace(/(['"])(.{2,})\1/g, '$1...$1').replace(/: .{2,}$/, '');
  return m.badConfig(
    origin === undefined ? place : m.fromOrigin(place, origin),
    error.phrase(m) + (detail ? ` (${escapeControls(detail)})` : ''),
  );
}
