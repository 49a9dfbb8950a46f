import { listingOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { HelpPage, HelpSection, Theme } from '../model/help-page.js';
import { adviceIn } from '../model/param.js';
import { escapeControls } from '../text/escape.js';
import { dedented } from '../text/paragraphs.js';
import { commandSections } from './command-sections.js';
import { paramSections } from './param-sections.js';
import { typedPath, usageOf } from './usage.js';

function exampleSections({ definition, settings }: CommandSpec): HelpSection[] {
  const rows = (definition.config.examples ?? []).map(
    ({ command, help = '' }) => [command, help] as const,
  );
  return rows.length > 0
    ? [{ heading: settings.messages.examplesHeading, rows, column: false, stacked: true }]
    : [];
}

/** A command's help, as data. `more` goes after its epilog. */
export function helpPage(spec: CommandSpec, ctx: Context, theme: Theme, more = ''): HelpPage {
  const { help = '', epilog } = spec.definition.config;
  const { aliases, deprecated } = listingOf(spec);
  const mark = deprecated && `[${spec.settings.messages.deprecatedNote(adviceIn(deprecated))}]`;
  const paragraphs = (...texts: (string | false | undefined)[]): string =>
    texts.flatMap((text) => (text ? dedented(text) : [])).join('\n\n');
  const command = typedPath(ctx);
  return {
    command,
    usage: `${command} ${usageOf(spec)}`,
    aliases: aliases?.map(escapeControls),
    description: paragraphs(help, mark),
    sections: [
      ...paramSections(spec, ctx),
      ...commandSections(spec, theme.alias),
      ...exampleSections(spec),
    ],
    epilog: paragraphs(epilog, more),
  };
}
