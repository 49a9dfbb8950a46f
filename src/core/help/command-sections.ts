import { summaryOf } from '../compile/metavars.js';
import { tidyName } from '../compile/routes.js';
import {
  normalizeName,
  type AnyCommand,
  type CommandSpec,
  type PluginEntry,
} from '../model/command.js';
import type { HelpRow, HelpSection, Style } from '../model/help-page.js';
import type { Section } from '../model/section.js';
import { byText } from '../text/case.js';
import { escapeControls, stripStyles } from '../text/escape.js';
import { firstSentence } from '../text/paragraphs.js';

/** The rows of one subcommand, verb or plug-in, which stay together when the list is sorted. */
interface Listing {
  readonly name: string;
  readonly rows: HelpRow[];
}

/** The marks come first, since the end of a long line is cut off. */
function marked(summary: string, ...marks: (string | false | undefined)[]): string {
  const note = marks.filter(Boolean).join('; ');
  return `${note && `[${note}] `}${summary}`.trim();
}

function commandEntry(
  command: AnyCommand,
  { settings, routes }: CommandSpec,
  style: Style,
): Listing {
  const { aliasMode, messages: m } = settings;
  const { definition } = command;
  const { config, aliasHelp, helpPhrase } = definition;
  const { deprecated, shortHelp } = config;
  const name = escapeControls(definition.name);
  const help = marked(
    helpPhrase?.(m) ?? summaryOf(definition),
    routes?.fallback?.command === command && m.defaultCommandNote,
    deprecated && m.deprecatedNote(),
  );
  const row = (term: string): HelpRow => [term, help, shortHelp === undefined];
  // Of a command that is here under two names, only one has the aliases.
  const aliases = (aliasMode === 'hide' ? [] : (config.aliases ?? [])).filter(
    (alias) => routes?.byName.get(normalizeName(settings, tidyName(alias)))?.command === command,
  );
  const combined = aliases.filter((alias) => aliasMode === 'combine' && !aliasHelp.has(alias));
  const aliasRow = (given: string): HelpRow => {
    const alias = escapeControls(given);
    const own = aliasHelp.get(given);
    if (own === undefined && aliasMode === 'repeat') return row(style(alias));
    const fields: Readonly<Record<string, string>> = { choice: name, alias, help };
    const text = aliasMode.replace(
      /\{(choice|alias|help)\}/g,
      (_, field: string) => fields[field] ?? '',
    );
    return [style(alias), own ?? (aliasMode === 'alias' ? m.aliasOf(name) : text)];
  };
  return {
    name,
    rows: [
      row(
        combined.length > 0 ? `${name} ${style(`(${escapeControls(combined.join(', '))})`)}` : name,
      ),
      ...aliases.filter((alias) => !combined.includes(alias)).map(aliasRow),
    ],
  };
}

/** The sections that list subcommands, verbs and plug-ins. */
export function commandSections(
  spec: CommandSpec,
  plugins: readonly PluginEntry[],
  aliasStyle: Style = (text) => text,
): HelpSection[] {
  const { definition, settings, routes } = spec;
  const { children, verbs, verbsTitle, sections, config, isGroup } = definition;
  const m = settings.messages;
  const entriesOf = (section: Section | undefined): Listing[] =>
    children
      .filter((child) => child.section === section && !child.command.definition.config.hidden)
      .map(({ command }) => commandEntry(command, spec, aliasStyle));
  const rowsOf = (entries: Listing[], sorted: boolean): HelpRow[] =>
    (sorted || settings.sortChoices
      ? entries.sort((a, b) => byText(a.name, b.name))
      : entries
    ).flatMap(({ rows }) => rows);
  const entry = (name: string, ...rest: [text: string, clip?: true]): Listing => ({
    name,
    rows: [[escapeControls(name), ...rest]],
  });

  const verbEntries = verbs.map((verb) =>
    entry(
      verb.name,
      marked(verb.help ?? '', routes?.fallback?.verb === verb && m.defaultCommandNote),
    ),
  );
  const titled: HelpSection[] = sections.map((section) => ({
    heading: section.title,
    help: section.help,
    rows: rowsOf(entriesOf(section), section.sorted),
  }));
  // Under a title of their own, the verbs leave the last section.
  if (verbsTitle !== undefined) {
    titled.push({ heading: verbsTitle, rows: rowsOf(verbEntries.splice(0), false) });
  }
  const rest = [
    ...entriesOf(undefined),
    ...verbEntries,
    // What a plug-in says of itself is not the author's text, so it brings no styles.
    ...plugins.map(({ name, help }) => entry(name, firstSentence(stripStyles(help ?? '')), true)),
  ];
  const bare: HelpRow[] =
    typeof config.invokeWithoutCommand === 'string'
      ? [[m.noCommandTerm, config.invokeWithoutCommand]]
      : [];
  const heading =
    config.sectionTitle ?? (titled.length > 0 ? m.otherCommandsHeading : m.commandsHeading);
  return [...titled, { heading, rows: [...bare, ...rowsOf(rest, isGroup)] }]
    .filter(({ rows }) => rows.length > 0)
    .map((section) => ({ ...section, column: settings.alignSections && 'commands' }));
}
