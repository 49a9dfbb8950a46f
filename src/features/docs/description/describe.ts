import { compile, loaded } from '../../../core/compile/compile.js';
import { summaryOf } from '../../../core/compile/metavars.js';
import { helpPage, unnamedDefaults, usagesOf } from '../../../core/help/page.js';
import { usageOf } from '../../../core/help/usage.js';
import {
  listingOf,
  namesBelowRoot,
  unnamedDefaultOf,
  type AnyCommand,
  type CommandSpec,
} from '../../../core/model/command.js';
import type { HelpSection } from '../../../core/model/help-page.js';
import type { CommandRun } from '../../../core/model/run-state.js';
import type { Settings } from '../../../core/model/settings.js';
import { within } from '../../../core/resolve/current-context.js';
import { idleLevel } from '../../../core/run/context.js';
import { RunSession } from '../../../core/run/session.js';
import { maskUrlPasswords, stripStyles } from '../../../core/text/escape.js';
import { describeParam } from './describe-params.js';
import { describeBinding } from './describe-rules.js';
import {
  FORMAT_VERSION,
  REVISION,
  type CommandDescription,
  type Description,
  type SectionDescription,
  type ToolDescription,
} from './format.js';
import { checkDepth } from './read.js';
import { toolsOf } from './tools.js';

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

/** The settings that decide what a line means. */
function describeSettings({ settings }: CommandSpec) {
  return {
    allowExtraArgs: settings.allowExtraArgs || settings.ignoreUnknown,
    ignoreUnknown: settings.ignoreUnknown,
    allowInterspersed: settings.allowInterspersed,
    noArgsIsHelp: settings.noArgsIsHelp || undefined,
    normalizes: settings.normalizeToken && true,
    flagValues: settings.flagValues || undefined,
    camelCaseOptions: settings.camelCaseOptions || undefined,
    usageExitCode: settings.usageExitCode,
    allowBacktrack: settings.allowBacktrack,
    ambiguousShortCombos: settings.ambiguousShortCombos,
    multipleActionFlags: settings.multipleActionFlags,
    actionAfterActionFlags: settings.actionAfterActionFlags,
    alwaysRunAfterMain: settings.alwaysRunAfterMain,
  };
}

/** Another parser's command stands alone: no global option or setting from above reaches it. */
async function specOf(listed: AnyCommand, parent?: CommandSpec): Promise<CommandSpec> {
  const command = await loaded(listed);
  const outline = command.definition.outline?.(command.definition.name);
  return compile(outline ?? command, outline ? undefined : parent, IN_FULL);
}

/** `listed` is the command as its group knows it, which for a lazy one has a config of its own. */
async function describeTree(
  listed: AnyCommand,
  level: CommandRun,
  depth: number,
  isInOutline = false,
): Promise<CommandDescription> {
  checkDepth(depth);
  // Our config files do not reach the options of another parser's command.
  const isOutline = isInOutline || (await loaded(listed)).definition.outline !== undefined;
  const { spec, ctx } = level;
  const { definition, routes, helpFlag } = spec;
  const { aliases = [], deprecated = false } = listingOf(spec);
  const { config: listing, aliasHelp } = listed.definition;
  const { examples = [], invokeWithoutCommand, chain = false, raw } = definition.config;
  const defaults = await unnamedDefaults(spec);
  const page = within(ctx, () => helpPage(spec, ctx, {}, { defaults }));
  const describeChild = async (child: AnyCommand): Promise<CommandDescription> =>
    describeTree(
      child,
      idleLevel(await specOf(child, spec), level, ctx.session),
      depth + 1,
      isOutline,
    );
  const commands: CommandDescription[] = [];
  for (const { command } of definition.children) commands.push(await describeChild(command));
  const unnamed = unnamedDefaultOf(spec);
  const params = [...spec.params, ...(helpFlag ? [helpFlag] : [])];
  return {
    name: definition.name,
    aliases,
    aliasHelp: aliasHelp.size > 0 ? [...aliasHelp] : undefined,
    summary:
      definition.helpPhrase?.(spec.settings.messages) ??
      (summaryOf(listed.definition) || summaryOf(definition)),
    help: page.description || (listing.help ?? ''),
    epilog: page.epilog ?? '',
    examples: examples.map(({ command, help }) => ({ command, help })),
    hidden: listing.hidden ?? false,
    deprecated,
    typedPath: page.command === ctx.commandPath ? undefined : page.command,
    usage: usageOf(spec),
    usages: defaults.length > 0 ? usagesOf(spec, defaults) : undefined,
    sections: page.sections.filter(({ stacked }) => !stacked).map(describeSection),
    params: await Promise.all(
      params.map((param) =>
        describeParam(isOutline ? { ...param, configurable: false } : param, spec),
      ),
    ),
    rules: spec.bindings.map((binding) => describeBinding(binding, spec, ctx)),
    commands,
    verbs: definition.verbs.map(({ name }) => name),
    isGroup: definition.isGroup,
    defaultCommand: unnamed ? undefined : routes?.fallback?.name,
    unnamedDefault: unnamed && (await describeChild(unnamed)),
    needsCommand: routes !== undefined && !routes.fallback && !invokeWithoutCommand,
    chain,
    foreign: definition.foreign ?? false,
    raw: raw === true || undefined,
    standalone: definition.standalone,
    ...describeSettings(spec),
  };
}

async function describeTools(root: CommandSpec): Promise<ToolDescription[] | undefined> {
  const tools = (await toolsOf(root)).map(({ name, spec, effect, inputs }) => ({
    name,
    command: [root.definition.name, ...namesBelowRoot(spec)].join(' '),
    effect,
    inputs: inputs.map(({ param: { key, label } }) => ({ key, label })),
  }));
  return tools.length > 0 ? tools : undefined;
}

/** The whole tree, lazy commands and rules included, as versioned JSON. It holds no secret. */
export async function describeCommand(command: AnyCommand): Promise<Description> {
  const session = new RunSession({ env: {} }, true);
  const level = idleLevel(await specOf(command), undefined, session);
  const m = level.spec.settings.messages;
  const description: Description = {
    format: 'clovehitch',
    version: FORMAT_VERSION,
    revision: REVISION,
    headings: {
      name: m.nameHeading,
      synopsis: m.synopsisHeading,
      description: m.descriptionHeading,
      aliases: m.aliasesHeading,
      environment: m.environmentHeading,
      examples: m.examplesHeading,
      notes: m.notesHeading,
    },
    command: await describeTree(command, level, 0),
    tools: await describeTools(level.spec),
  };
  // Through JSON, so that it equals what is read back from a file, and shares nothing with the
  // program.
  return JSON.parse(
    JSON.stringify(description, (_, value: unknown) =>
      typeof value === 'string' ? maskUrlPasswords(stripStyles(value)) : value,
    ),
  ) as Description;
}
