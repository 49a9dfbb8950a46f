// Gathers what a command's help says, as a `HelpPage`. The formatter lays it out.
import { compile, loaded } from '../compile/compile.js';
import {
  listingOf,
  unnamedDefaultOf,
  type CommandSpec,
  type PluginEntry,
} from '../model/command.js';
import type { Context } from '../model/context.js';
import type { HelpPage, Theme } from '../model/help-page.js';
import { adviceIn } from '../model/param.js';
import { escapeControls } from '../text/escape.js';
import { dedented } from '../text/paragraphs.js';
import { commandSections } from './command-sections.js';
import { paramSections } from './param-sections.js';
import { shownArguments, typedPath, usageOf } from './usage.js';

/** What a page shows that has to be loaded or looked for first. */
export interface PageExtras {
  /** From {@link unnamedDefaults}. */
  readonly defaults?: readonly CommandSpec[];
  readonly plugins?: readonly PluginEntry[];
  /** Goes after the epilog. */
  readonly more?: string;
}

/** A group's unnamed default command, unless it is hidden, then that command's own, and so on. */
export async function unnamedDefaults(spec: CommandSpec): Promise<CommandSpec[]> {
  const command = unnamedDefaultOf(spec);
  if (!command || command.definition.config.hidden) return [];
  const inner = compile(await loaded(command), spec);
  return [inner, ...(await unnamedDefaults(inner))];
}

/** The ways to call a command, after its path: its unnamed defaults' first, then its own. */
export function usagesOf(spec: CommandSpec, [inner, ...deeper]: readonly CommandSpec[]): string[] {
  const { config, children, verbs } = spec.definition;
  if (!inner || config.synopsis !== undefined) return [usageOf(spec)];
  const hasNames = children.length + verbs.length > 0 || config.plugins;
  const inherited = usagesOf(inner, deeper).map((usage) =>
    [...shownArguments(spec), usage].join(' '),
  );
  return [...new Set(inherited.concat(hasNames ? usageOf(spec, true) : []))];
}

const paragraphs = (texts: readonly (string | false | undefined)[]): string =>
  [...new Set(texts)].flatMap((text) => (text ? dedented(text) : [])).join('\n\n');

/** A command's help, as data. */
export function helpPage(
  spec: CommandSpec,
  ctx: Context,
  theme: Theme,
  { defaults = [], plugins = [], more }: PageExtras = {},
): HelpPage {
  const m = spec.settings.messages;
  const definitions = [spec, ...defaults].map(({ definition }) => definition);
  const { aliases, deprecated } = listingOf(spec);
  const command = typedPath(ctx);
  const [usage, ...otherUsages] = usagesOf(spec, defaults).map((rest) => `${command} ${rest}`);
  const examples = definitions
    .flatMap(({ config }) => config.examples ?? [])
    .map(({ command: line, help = '' }) => [line, help] as const);
  const commands = commandSections(spec, plugins, theme.alias);
  // The subcommands of an unnamed default are typed as the group's own are, and listed with them.
  for (const section of defaults.flatMap((inner) => commandSections(inner, [], theme.alias))) {
    const twin = commands.find(({ heading }) => heading === section.heading);
    if (twin) commands[commands.indexOf(twin)] = { ...twin, rows: twin.rows.concat(section.rows) };
    else commands.push(section);
  }
  return {
    command,
    usage,
    otherUsages,
    aliases: aliases?.map(escapeControls),
    description: paragraphs([
      ...definitions.map(({ config, helpPhrase }) => helpPhrase?.(m) ?? config.help),
      deprecated && `[${m.deprecatedNote(adviceIn(deprecated))}]`,
    ]),
    sections: [
      ...paramSections(spec, defaults, ctx),
      ...commands,
      ...(examples.length > 0
        ? [{ heading: m.examplesHeading, rows: examples, column: false as const, stacked: true }]
        : []),
    ],
    epilog: paragraphs([...definitions.map(({ config }) => config.epilog), more]),
  };
}
