import { isNarrow } from '../../../core/text/width.js';
import type { Description } from '../description/format.js';
import { indented, type Block } from './blocks.js';
import { outlineOf, type ManualOptions } from './manual.js';

const UNDERLINES = `=-~^"'+.*#`;

function escapeInline(text: string): string {
  return text.replace(/[\\*`_|]|:(?=:|$| )/g, '\\$&');
}

/**
 * An escaped space at the start shows as nothing, and keeps a line from being a list, a directive
 * or a table.
 */
function escape(text: string): string {
  return /^\p{L}+(?:[ ,]|$)|^\p{L}{5}/u.test(text) && !/^[ivxlcdm]+[.)]/i.test(text)
    ? escapeInline(text)
    : `\\ ${escapeInline(text)}`;
}

function render(block: Block): string {
  switch (block.kind) {
    case 'heading': {
      const text = escape(block.text);
      const underline = UNDERLINES.charAt(Math.min(block.level, UNDERLINES.length) - 1);
      return `${text}\n${underline.repeat(Math.max(4, text.length * (isNarrow(text) ? 1 : 2)))}`;
    }
    case 'paragraph':
      return escape(block.text);
    case 'rule':
      return `*${escapeInline(block.text)}*`;
    case 'lines':
      return `::\n\n${indented(block.lines.join('\n'), '    ')}`;
    case 'terms':
      return block.entries
        .map(({ term, body }) => {
          const name = term.includes('`') ? escape(term) : `\`\`${term}\`\``;
          // A term needs a body, or it is a paragraph and ends the list.
          return `${name}\n${indented(body.map(render).join('\n\n') || '..', '    ')}`;
        })
        .join('\n\n');
  }
}

/** A program's reference in reStructuredText. */
export function toRst(description: Description, options: ManualOptions = {}): string {
  return `${outlineOf(description, options).map(render).join('\n\n')}\n`;
}
