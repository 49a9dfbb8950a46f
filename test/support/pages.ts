// Reads the manual. docs/architecture.md says how each kind of code block is tested.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './files.js';

export interface Block {
  readonly language: string;
  readonly text: string;
  /** Where `text` starts in the page. */
  readonly start: number;
  /** The file of the repository that it repeats: `<!-- include: PATH -->` on the line above. */
  readonly includes: string | undefined;
  /** The file that it stands for: a comment on its first line. */
  readonly name: string | undefined;
}

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8');

const FENCE = /^(?:<!-- include: (\S+) -->\n+)?(`{3,})(\w*)\n([^]*?)^\2$/gm;

export function blocksOf(page: string): Block[] {
  return [...page.matchAll(FENCE)].map(
    ({ 0: whole, 1: includes, 2: fence, 3: language, 4: text, index }) => ({
      language,
      text,
      start: index + whole.length - fence.length - text.length,
      includes,
      name: /^(?:\/\/|#) ([\w./-]*\.\w+)\n/.exec(text)?.[1],
    }),
  );
}

export const proseOf = (page: string): string => page.replace(FENCE, '');

/** The page with new text in its blocks. They are visited in order. */
export function rewritten(page: string, textOf: (block: Block) => string): string {
  let result = '';
  let done = 0;
  for (const block of blocksOf(page)) {
    result += page.slice(done, block.start) + textOf(block);
    done = block.start + block.text.length;
  }
  return result + page.slice(done);
}
