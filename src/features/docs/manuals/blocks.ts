// The parts of a manual in no format yet, and how text becomes them.
import type { SectionDescription } from '../description/format.js';
import { escapeControls, stripStyles } from '../../../core/text/escape.js';
import { paragraphsOf } from '../../../core/text/paragraphs.js';

/** Text that is to be flowed, or lines that are to be kept. Neither holds a control character. */
export type Prose =
  | { readonly kind: 'paragraph'; readonly text: string }
  | { readonly kind: 'lines'; readonly lines: readonly string[] };

/** A manual in no format yet. */
export type Block =
  | Prose
  | { readonly kind: 'heading'; readonly level: number; readonly text: string }
  | { readonly kind: 'rule'; readonly text: string }
  | {
      readonly kind: 'terms';
      readonly entries: readonly { readonly term: string; readonly body: readonly Prose[] }[];
    };

export const line = (text: string): string =>
  escapeControls(stripStyles(text).replace(/\s+/g, ' ').trim());
export const kept = (text: string): string =>
  escapeControls(stripStyles(text).replaceAll('\t', '    ').trimEnd());

export function prose(text: string | undefined): Prose[] {
  return paragraphsOf(stripStyles(text ?? '')).map(({ lines, verbatim }) =>
    verbatim
      ? { kind: 'lines', lines: lines.map(kept) }
      : { kind: 'paragraph', text: line(lines.join(' ')) },
  );
}

export function titled(text: string, level: number, blocks: readonly Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: 'heading', level, text: line(text) || '-' }, ...blocks] : [];
}

export function terms(rows: readonly (readonly [string, string])[]): Block[] {
  return rows.length > 0
    ? [
        {
          kind: 'terms',
          entries: rows.map(([term, text]) => ({ term: line(term) || '-', body: prose(text) })),
        },
      ]
    : [];
}

export function sectionBlocks(
  { heading, constraint, help, rows, sections }: SectionDescription,
  level: number,
): Block[] {
  const rule: Block[] = constraint?.trim() ? [{ kind: 'rule', text: `[${line(constraint)}]` }] : [];
  return titled(heading, level, [
    ...rule,
    ...prose(help),
    ...terms(rows),
    ...sections.flatMap((inner) => sectionBlocks(inner, level + 1)),
  ]);
}

export function indented(text: string, margin: string): string {
  return text.replace(/^(?=.)/gm, margin);
}
