import type { CommandSpec, Definition } from '../model/command.js';
import type { HelpRow, HelpSection, Style } from '../model/help-page.js';
import type { Section } from '../model/section.js';
import type { ResolvedSettings } from '../model/settings.js';
import { byText } from '../text/case.js';
import { summaryOf } from '../compile/metavars.js';

function commandRows(
  definition: Definition,
  isDefault: boolean,
  { aliasMode, messages: m }: ResolvedSettings,
  style: Style,
): HelpRow[] {
  const { name, config } = definition;
  const { aliases = [], deprecated, shortHelp } = config;
  const marks = [isDefault && m.defaultCommandNote, deprecated && m.deprecatedNote()].filter(
    Boolean,
  );
  // The marks come first, since the end of a long line is cut off.
  const help = `${marks.length > 0 ? `[${marks.join('; ')}] ` : ''}${summaryOf(definition)}`.trim();
  const row = (term: string): HelpRow => [term, help, shortHelp === undefined];
  if (aliasMode === 'hide' || aliases.length === 0) return [row(name)];
  if (aliasMode === 'combine') return [row(`${name} ${style(`(${aliases.join(', ')})`)}`)];
  return [
    row(name),
    ...aliases.map((alias): HelpRow => {
      if (aliasMode === 'repeat') return row(style(alias));
      const fields: Readonly<Record<string, string>> = { choice: name, alias, help };
      const text = aliasMode.replace(
        /\{(choice|alias|help)\}/g,
        (_, field: string) => fields[field] ?? '',
      );
      return [style(alias), aliasMode === 'alias' ? m.aliasOf(name) : text];
    }),
  ];
}

/** The sections that list subcommands and verbs. */
export function commandSections(
  { definition, settings, routes }: CommandSpec,
  aliasStyle: Style = (text) => text,
): HelpSection[] {
  const { children, verbs, sections, config, isGroup } = definition;
  const m = settings.messages;
  const column = settings.alignSections && 'commands';
  const entriesOf = (section: Section | undefined): { name: string; rows: HelpRow[] }[] =>
    children
      .filter((child) => child.section === section && !child.command.definition.config.hidden)
      .map(({ command }) => ({
        name: command.definition.name,
        rows: commandRows(
          command.definition,
          routes?.fallback?.command === command,
          settings,
          aliasStyle,
        ),
      }));
  const rowsOf = (entries: { name: string; rows: HelpRow[] }[], sorted: boolean): HelpRow[] =>
    (sorted ? entries.sort((a, b) => byText(a.name, b.name)) : entries).flatMap(({ rows }) => rows);

  const titled = sections
    .map((section) => ({
      heading: section.title,
      help: section.help,
      rows: rowsOf(entriesOf(section), section.sorted || settings.sortChoices),
      column,
    }))
    .filter(({ rows }) => rows.length > 0);
  const verbEntries = verbs.map((verb) => {
    const text =
      `${routes?.fallback?.verb === verb ? `[${m.defaultCommandNote}] ` : ''}${verb.help ?? ''}`.trim();
    return { name: verb.name, rows: [[verb.name, text] as const] };
  });
  const bare: HelpRow[] =
    typeof config.invokeWithoutCommand === 'string'
      ? [[m.noCommandTerm, config.invokeWithoutCommand]]
      : [];
  const rest = [
    ...bare,
    ...rowsOf([...entriesOf(undefined), ...verbEntries], isGroup || settings.sortChoices),
  ];
  const heading =
    config.sectionTitle ?? (sections.length > 0 ? m.otherCommandsHeading : m.commandsHeading);
  return rest.length > 0 ? [...titled, { heading, rows: rest, column }] : titled;
}
