import type { CommandDescription, Description, ParamDescription } from '../description/format.js';
import { readDescription } from '../description/read.js';
import { checkConfig, type AllowedKeys } from '../../../core/support/check-config.js';
import {
  kept,
  line,
  prose,
  sectionBlocks,
  terms,
  titled,
  type Block,
  type Prose,
} from './blocks.js';

/** The second argument of `toMarkdown`, `toMan` and `toRst`. */
export interface ManualOptions {
  /** How many levels of subcommands get a part of their own. By default, all. */
  readonly depth?: number | undefined;
  /** Text to open the manual with. */
  readonly intro?: string | undefined;
  /** Give a subcommand with no help that of the group above it. */
  readonly inheritDescriptions?: boolean | undefined;
}

/** One command's part of a manual. Its headings start at level 1. */
export interface Chapter {
  readonly path: string;
  readonly summary: string;
  /** Each way to call it, starting with its path. */
  readonly usage: readonly { readonly path: string; readonly rest: string }[];
  readonly description: readonly Block[];
  readonly body: readonly Block[];
}

/** A command, its unnamed default command, and that one's in turn. */
function withUnnamedDefaults(command: CommandDescription): CommandDescription[] {
  const { unnamedDefault: next } = command;
  return [command, ...(next && !next.hidden ? withUnnamedDefaults(next) : [])];
}

/** Each variable of a parameter, with what it stands for. */
function variablesOf({ hidden, envvars, label, spellings }: ParamDescription): [string, string][] {
  const sources = hidden ? [] : [{ text: label, envvars }, ...spellings];
  return sources.flatMap(({ text, envvars: names = [] }) =>
    names.map((name): [string, string] => [name, text]),
  );
}

function chapterOf(
  command: CommandDescription,
  path: string,
  help: string,
  headings: Description['headings'],
): Chapter {
  // An unnamed default command has no chapter: the group's tells of both.
  const parts = withUnnamedDefaults(command);
  const variables = parts.flatMap(({ params }) => params).flatMap(variablesOf);
  const examples = parts
    .flatMap((part) => part.examples)
    .flatMap((example): Prose[] => [
      ...prose(example.help),
      { kind: 'lines', lines: example.command.split('\n').map(kept) },
    ]);
  return {
    path: line(path),
    summary: line(command.summary),
    usage: (command.usages ?? [command.usage]).map((rest) => ({
      path: line(command.typedPath ?? path),
      rest: line(rest),
    })),
    description: [
      ...prose(help),
      ...prose(
        command.aliases.length > 0 ? `${headings.aliases}: ${command.aliases.join(', ')}` : '',
      ),
      ...terms(command.aliasHelp ?? []),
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
  const first = chapterOf(root, root.name, root.help, headings);
  const chapters: [Chapter, ...Chapter[]] = [
    { ...first, description: [...prose(intro), ...first.description] },
  ];
  const addBelow = (group: CommandDescription, path: string, help: string, left: number): void => {
    const commands = left > 0 ? withUnnamedDefaults(group).flatMap((part) => part.commands) : [];
    for (const command of commands.filter(({ hidden }) => !hidden)) {
      const ownPath = `${path} ${command.name}`;
      const ownHelp = command.help || (inheritDescriptions ? help : '');
      chapters.push(chapterOf(command, ownPath, ownHelp, headings));
      addBelow(command, ownPath, ownHelp, left - 1);
    }
  };
  addBelow(root, root.name, root.help, depth);
  return { headings, chapters };
}

/** A manual as one run of blocks, for formats whose headings nest freely. */
export function outlineOf(description: Description, options: ManualOptions): Block[] {
  return manualOf(description, options).chapters.flatMap(
    ({ path, usage, description: text, body }, index): Block[] => {
      const top = index === 0 ? 1 : 2;
      const lowered = body.map((block) =>
        block.kind === 'heading' ? { ...block, level: block.level + top } : block,
      );
      const lines = usage.map((each) => `${each.path} ${each.rest}`.trimEnd());
      return [
        { kind: 'heading', level: top, text: path },
        ...text,
        { kind: 'lines', lines },
        ...lowered,
      ];
    },
  );
}
