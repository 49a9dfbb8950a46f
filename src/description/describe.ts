import { compile, loaded } from '../compile/compile.js';
import { summaryOf } from '../compile/metavars.js';
import { helpPage } from '../help/page.js';
import { usageOf } from '../help/usage.js';
import { listingOf, type AnyCommand } from '../model/command.js';
import type { HelpSection } from '../model/help-page.js';
import type { CommandRun } from '../model/run-state.js';
import type { Session } from '../model/session.js';
import type { Settings } from '../model/settings.js';
import { within } from '../resolve/current-context.js';
import { idleLevel } from '../run/context.js';
import { RunSession } from '../run/session.js';
import { stripStyles } from '../text/escape.js';
import { describeBinding, describeParam } from './describe-params.js';
import {
  FORMAT_VERSION,
  type CommandDescription,
  type Description,
  type SectionDescription,
} from './format.js';

/** A reference has room for what a program may keep out of its help. */
const IN_FULL: Settings = {
  showEnvvars: true,
  showDefaults: 'non-empty',
  showConstraints: true,
  constraintsInHeadings: true,
  aliasMode: 'combine',
};

function describeSection({
  heading,
  help,
  constraint,
  rows,
  sections = [],
}: HelpSection): SectionDescription {
  return {
    heading,
    help,
    constraint: constraint || undefined,
    rows: rows.map(([term, text]) => [term, text]),
    sections: sections.map(describeSection),
  };
}

/** `listed` is the command as its group knows it, which for a lazy one has a config of its own. */
async function describeTree(
  listed: AnyCommand,
  level: CommandRun,
  session: Session,
): Promise<CommandDescription> {
  const { spec, ctx } = level;
  const { definition, settings, routes, helpFlag } = spec;
  const { aliases = [], deprecated = false } = listingOf(spec);
  const { hidden = false } = listed.definition.config;
  const { examples = [], invokeWithoutCommand, chain = false } = definition.config;
  const page = within(ctx, () => helpPage(spec, ctx, {}));
  const commands: CommandDescription[] = [];
  for (const { command } of definition.children) {
    const child = idleLevel(compile(await loaded(command), spec), level, session);
    commands.push(await describeTree(command, child, session));
  }
  return {
    name: definition.name,
    aliases,
    summary: summaryOf(listed.definition) || summaryOf(definition),
    help: page.description || (listed.definition.config.help ?? ''),
    epilog: page.epilog ?? '',
    examples: examples.map(({ command, help }) => ({ command, help })),
    hidden,
    deprecated,
    usage: usageOf(spec),
    sections: page.sections.filter(({ stacked }) => !stacked).map(describeSection),
    params: [...spec.params, ...(helpFlag ? [helpFlag] : [])].map((param) =>
      describeParam(param, spec),
    ),
    rules: spec.bindings.map((binding) => describeBinding(binding, spec, ctx)),
    commands,
    verbs: definition.verbs.map(({ name }) => name),
    isGroup: definition.isGroup,
    defaultCommand: routes?.fallback?.name,
    needsCommand: routes !== undefined && !routes.fallback && !invokeWithoutCommand,
    chain,
    foreign: definition.foreign ?? false,
    allowExtraArgs: settings.allowExtraArgs || settings.ignoreUnknown,
    ignoreUnknown: settings.ignoreUnknown,
    allowInterspersed: settings.allowInterspersed,
    noArgsIsHelp: settings.noArgsIsHelp || undefined,
    normalizes: settings.normalizeToken && true,
  };
}

/** The whole tree, lazy commands and rules included, as versioned JSON. It holds no secret. */
export async function describeCommand(command: AnyCommand): Promise<Description> {
  const session = new RunSession({ env: {} }, true);
  const level = idleLevel(compile(await loaded(command), undefined, IN_FULL), undefined, session);
  const m = level.spec.settings.messages;
  const description: Description = {
    format: 'clovehitch',
    version: FORMAT_VERSION,
    headings: {
      name: m.nameHeading,
      synopsis: m.synopsisHeading,
      description: m.descriptionHeading,
      aliases: m.aliasesHeading,
      environment: m.environmentHeading,
      examples: m.examplesHeading,
      notes: m.notesHeading,
    },
    command: await describeTree(command, level, session),
  };
  // Through JSON, so that it equals what is read back from a file, and shares nothing with the
  // program.
  return JSON.parse(
    JSON.stringify(description, (_, value: unknown) =>
      typeof value === 'string' ? stripStyles(value) : value,
    ),
  ) as Description;
}
