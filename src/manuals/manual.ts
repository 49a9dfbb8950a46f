import { checkConfig, type AllowedKeys } from '../support/check-config.js';
import { escapeControls, stripStyles } from '../text/escape.js';
import { paragraphsOf } from '../text/paragraphs.js';
import type { CommandDescription, Description, SectionDescription } from '../description/format.js';
import { readDescription } from '../description/read.js';

/** The second argument of `toMarkdown`, `toMan` and `toRst`. */
export interface ManualOptions {
  /** How many levels of subcommands get a part of their own. By default, all. */
  readonly depth?: number | undefined;
  /** Text to open the manual with. */
  readonly intro?: string | undefined;
  /** Give a subcommand with no help that of the group above it. */
  readonly inheritDescriptions?: boolean | undefined;
}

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

/** One command's part of a manual. Its headings start at level 1. */
export interface Chapter {
  readonly path: string;
  readonly summary: string;
  readonly usage: Prose;
  readonly description: readonly Block[];
  readonly body: readonly Block[];
}

const line = (text: string): string =>
  escapeControls(stripStyles(text).replace(/\s+/g, ' ').trim());
const kept = (text: string): string =>
  escapeControls(stripStyles(text).replaceAll('\t', '    ').trimEnd());

function prose(text: string | undefined): Prose[] {
  return paragraphsOf(stripStyles(text ?? '')).map(({ lines, verbatim }) =>
    verbatim
      ? { kind: 'lines', lines: lines.map(kept) }
      : { kind: 'paragraph', text: line(lines.join(' ')) },
  );
}

function titled(text: string, level: number, blocks: readonly Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: 'heading', level, text: line(text) || '-' }, ...blocks] : [];
}

function terms(rows: readonly (readonly [string, string])[]): Block[] {
  return rows.length > 0
    ? [
        {
          kind: 'terms',
          entries: rows.map(([term, text]) => ({ term: line(term) || '-', body: prose(text) })),
        },
      ]
    : [];
}

function sectionBlocks(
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

function chapterOf(
  command: CommandDescription,
  path: string,
  help: string,
  headings: Description['headings'],
): Chapter {
  const variables = command.params
    .filter(({ hidden }) => !hidden)
    .flatMap(({ envvars, label }) => envvars.map((name) => [name, label] as const));
  const examples = command.examples.flatMap((example): Prose[] => [
    ...prose(example.help),
    { kind: 'lines', lines: example.command.split('\n').map(kept) },
  ]);
  return {
    path: line(path),
    summary: line(command.summary),
    usage: { kind: 'lines', lines: [line(`${path} ${command.usage}`)] },
    description: [
      ...prose(help),
      ...prose(
        command.aliases.length > 0 ? `${headings.aliases}: ${command.aliases.join(', ')}` : '',
      ),
    ],
    body: [
      ...command.sections.flatMap((section) => sectionBlocks(section, 1)),
      ...titled(headings.environment, 1, terms(variables)),
      ...titled(
        headings.examples,
        1,
        examples.filter((block) => block.kind !== 'lines' || block.lines.some(Boolean)),
      ),
      ...titled(headings.notes, 1, prose(command.epilog)),
    ],
  };
}

/** The chapters of a manual: the root's, then those of its subcommands, depth first. */
export function manualOf(
  given: Description,
  options: ManualOptions,
  moreKeys: AllowedKeys = {},
): { headings: Description['headings']; chapters: [Chapter, ...Chapter[]] } {
  checkConfig('the manual', options, {
    depth: 'number',
    intro: 'string',
    inheritDescriptions: 'boolean',
    ...moreKeys,
  });
  const { command: root, headings } = readDescription(given);
  const { depth = Infinity, intro, inheritDescriptions = false } = options;
  const below = (
    group: CommandDescription,
    path: string,
    help: string,
    levels: number,
  ): Chapter[] =>
    (levels > 0 ? group.commands : [])
      .filter(({ hidden }) => !hidden)
      .flatMap((command) => {
        const [ownPath, ownHelp] = [
          `${path} ${command.name}`,
          command.help || (inheritDescriptions ? help : ''),
        ];
        return [
          chapterOf(command, ownPath, ownHelp, headings),
          ...below(command, ownPath, ownHelp, levels - 1),
        ];
      });
  const first = chapterOf(root, root.name, root.help, headings);
  return {
    headings,
    chapters: [
      { ...first, description: [...prose(intro), ...first.description] },
      ...below(root, root.name, root.help, depth),
    ],
  };
}

/** A manual as one run of blocks, for formats whose headings nest freely. */
export function outlineOf(description: Description, options: ManualOptions): Block[] {
  return manualOf(description, options).chapters.flatMap(
    ({ path, usage, description: text, body }, index) => {
      const top = index === 0 ? 1 : 2;
      const lowered = body.map((block) =>
        block.kind === 'heading' ? { ...block, level: block.level + top } : block,
      );
      return [{ kind: 'heading', level: top, text: path } as const, ...text, usage, ...lowered];
    },
  );
}

export function indented(text: string, margin: string): string {
  return text.replace(/^(?=.)/gm, margin);
}
