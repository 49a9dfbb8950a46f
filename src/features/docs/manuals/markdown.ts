import type { Description } from '../description/format.js';
import { indented, type Block } from './blocks.js';
import { outlineOf, type ManualOptions } from './manual.js';

/** One line that CommonMark, GitHub's extensions and MDX all read as plain text. */
function escape(text: string): string {
  return (
    text
      .replace(/[\\`*_[\]<>&|~#${}]/g, '\\$&')
      .replace(/^[-+=:]/, '\\$&')
      .replace(/^(\d+)([.)])/, '$1\\$2')
      // MDX reads a paragraph that starts with one of these words as code.
      .replace(/^(?:i(?=mport\b)|e(?=xport\b))/, (letter) => `&#${letter.charCodeAt(0)};`)
      // GitHub would take the backslashes in an address for part of a link, so keep it from making
      // one.
      .replace(/\S+/g, (word) =>
        word.includes('\\') ? word.replace(/:(?=\/\/)|(?<=www)\./gi, '\\$&') : word,
      )
  );
}

/** More backticks in a row than `text` has, and at least `least`. */
function fence(text: string, least: number): string {
  return '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least),
  );
}

function code(text: string): string {
  const pad = text.startsWith('`') || text.endsWith('`') ? ' ' : '';
  return `${fence(text, 1)}${pad}${text}${pad}${fence(text, 1)}`;
}

function render(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return `${'#'.repeat(Math.min(block.level, 6))} ${escape(block.text)}`;
    case 'paragraph':
      return escape(block.text);
    case 'rule':
      return `_${escape(block.text)}_`;
    case 'lines': {
      const text = block.lines.join('\n');
      return `${fence(text, 3)}text\n${text}\n${fence(text, 3)}`;
    }
    case 'terms':
      return block.entries
        .map(({ term, body }) => {
          const [first, ...rest] = body;
          const isInline = first?.kind === 'paragraph';
          const more = (isInline ? rest : body).map(
            (each) => `\n\n${indented(render(each), '  ')}`,
          );
          return `- ${code(term)}${isInline ? `: ${render(first)}` : ''}${more.join('')}`;
        })
        .join('\n');
  }
}

/** A program's reference in Markdown. */
export function toMarkdown(description: Description, options: ManualOptions = {}): string {
  return `${outlineOf(description, options).map(render).join('\n\n')}\n`;
}
