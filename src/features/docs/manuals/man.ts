import type { Description } from '../description/format.js';
import { DefinitionError } from '../../../core/model/errors.js';
import { line, type Block } from './blocks.js';
import { manualOf, type ManualOptions } from './manual.js';

/** The second argument of `toMan`. */
export interface ManOptions extends ManualOptions {
  /**
   * The date in the footer, as `YYYY-MM-DD`.
   * By default, that of `$SOURCE_DATE_EPOCH`, else today.
   */
  readonly date?: string | undefined;
}

/** mandoc asks for source lines of at most 80 bytes. */
const LONGEST_LINE = 78;

/** roff would typeset these as other characters, or take them for markup. */
const GLYPHS: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '"': '\\(dq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
};

function escape(text: string): string {
  return text.replace(
    /[\\'"`^~-]|[^ -~]/gu,
    (char) =>
      GLYPHS[char] ??
      `\\[u${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`,
  );
}

/** A line that starts with a dot would be a request. */
const asText = (text: string): string =>
  text === '' || text.startsWith('.') ? `\\&${text}` : text;

function flow(escaped: string): string[] {
  const lines = [''];
  for (const word of escaped.split(' ')) {
    const last = lines.pop() ?? '';
    lines.push(
      ...(last && last.length + word.length >= LONGEST_LINE
        ? [last, word]
        : [last ? `${last} ${word}` : word]),
    );
  }
  return lines.map(asText);
}

/** `opener` starts a paragraph. Straight after a heading or a term, none is wanted. */
function render(block: Block, opener: string | undefined, top: number): string[] {
  const start = opener ? [opener] : [];
  switch (block.kind) {
    case 'heading': {
      const level = block.level + top;
      if (level === 1) return [`.SH "${escape(block.text.toUpperCase())}"`];
      return level === 2
        ? [`.SS "${escape(block.text)}"`]
        : [...start, ...flow(`\\fB${escape(block.text)}\\fR`)];
    }
    case 'paragraph':
      return [...start, ...flow(escape(block.text))];
    case 'rule':
      return [...start, ...flow(`\\fI${escape(block.text)}\\fR`)];
    case 'lines':
      return [...start, '.nf', ...block.lines.map((each) => asText(escape(each))), '.fi'];
    case 'terms':
      return block.entries.flatMap(({ term, body }) => [
        '.TP',
        `.B "${escape(term)}"`,
        ...body.flatMap((each, index) => render(each, index > 0 ? '.IP' : undefined, top)),
      ]);
  }
}

function renderAll(blocks: readonly Block[], top: number): string[] {
  return blocks.flatMap((block, index) => {
    const before = blocks[index - 1];
    return render(
      block,
      !before || (before.kind === 'heading' && before.level + top <= 2) ? undefined : '.PP',
      top,
    );
  });
}

function today(): string {
  const epoch = process.env.SOURCE_DATE_EPOCH ?? '';
  return new Date(/^\d{1,11}$/.test(epoch) ? Number(epoch) * 1000 : Date.now())
    .toISOString()
    .slice(0, 10);
}

/** A program's reference as a man page, in section 1. */
export function toMan(description: Description, options: ManOptions = {}): string {
  const { headings, chapters } = manualOf(description, options, { date: 'string' });
  const [root, ...others] = chapters;
  const { date = today() } = options;
  if (!/^\d{4}-\d\d-\d\d$/.test(date)) {
    throw new DefinitionError('toMan: the date is written YYYY-MM-DD');
  }
  const heading = (text: string): Block => ({
    kind: 'heading',
    level: 1,
    text: line(text),
  });
  const synopsis = ({ usage }: typeof root): string[] =>
    usage.flatMap(({ path, rest }, index) => [
      ...(index > 0 ? ['.br'] : []),
      ...flow(`\\fB${escape(path)}\\fR${escape(rest && ` ${rest}`)}`),
    ]);
  const lines = [
    `.TH "${escape(root.path.toUpperCase())}" 1 ${date}`,
    // Neither hyphenated nor justified, so that options read as they are typed.
    '.nh',
    '.ad l',
    ...renderAll([heading(headings.name)], 0),
    ...flow(`${escape(root.path)} \\- ${escape(root.summary || root.path)}`),
    ...renderAll([heading(headings.synopsis)], 0),
    ...synopsis(root),
    ...renderAll(
      [
        ...(root.description.length > 0
          ? [heading(headings.description), ...root.description]
          : []),
        ...root.body,
      ],
      0,
    ),
    ...others.flatMap((chapter) => [
      ...renderAll([heading(chapter.path)], 0),
      ...synopsis(chapter),
      ...(chapter.description.length > 0 ? ['.PP'] : []),
      ...renderAll([...chapter.description, ...chapter.body], 1),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}
