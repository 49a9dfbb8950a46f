import { placed } from '../core/compile/placed.js';
import { tidyName } from '../core/compile/routes.js';
import type { CommandConfig } from '../core/model/command-config.js';
import {
  isCommand,
  type AnyCommand,
  type AnyHandler,
  type Definition,
} from '../core/model/command.js';
import { DefinitionError } from '../core/model/errors.js';
import type { Io } from '../core/model/io.js';
import type { Awaitable } from '../core/model/param-type.js';
import type { SectionConfig } from '../core/model/section.js';
import { isRecord } from '../core/types/json.js';
import { getHelp, main, parse, run } from '../system/process/entry.js';
import { captureCallSite } from '../core/support/call-site.js';
import { checkConfig } from '../core/support/check-config.js';
import { unwrapHandler } from './builder.js';
import type { GroupConfig, Placement, VerbConfig } from './command.js';
import { chainPrototype } from './items.js';
import { Section } from './section.js';

/** The definition of a command that is about to change. */
function changing({ definition }: AnyCommand): Definition {
  definition.revision++;
  return definition;
}

function setAction(self: AnyCommand, given: unknown): AnyCommand {
  const { items, handler } = unwrapHandler(given);
  const definition = changing(self);
  if (definition.handler) {
    throw new DefinitionError(`command '${definition.name}' already has a handler`);
  }
  definition.handler = handler;
  for (const item of items) definition.items.push(item);
  return self;
}

function addChild(self: AnyCommand, command: AnyCommand, section: Section | undefined): void {
  if (!isCommand(command)) throw new DefinitionError(`group '${self.name}' can hold only commands`);
  changing(self).children.push({ command, section });
}

function addSection(self: AnyCommand, section: Section): void {
  const { sections } = changing(self);
  if (sections.includes(section)) return;
  if (!Array.isArray((section as Partial<Section>).commands)) {
    throw new DefinitionError('a section is made with Section(title)');
  }
  sections.push(section);
  for (const command of section.commands) addChild(self, command, section);
}

function place(self: AnyCommand, command: AnyCommand, section: Section | undefined): AnyCommand {
  if (section) addSection(self, section);
  addChild(self, command, section);
  (section?.commands as AnyCommand[] | undefined)?.push(command);
  return command;
}

const commandPrototype = Object.assign(
  chainPrototype((self: AnyCommand, items) => {
    const definition = changing(self);
    for (const item of items) definition.items.push(item);
    return self;
  }),
  {
    action(this: AnyCommand, handler: unknown) {
      return setAction(this, handler);
    },
    verbs(
      this: AnyCommand,
      verbs: Record<string, AnyHandler | VerbConfig<never>>,
      config: { readonly title?: string } = {},
    ) {
      checkConfig('verbs', config, { title: 'string' });
      changing(this).hasVerbTable = true;
      if (config.title !== undefined) changing(this).verbsTitle = config.title;
      for (const [name, given] of Object.entries(verbs)) {
        const verb = typeof given === 'function' ? { run: given } : given;
        checkConfig(
          `the verb '${name}'`,
          verb,
          { run: 'function', help: 'string', default: 'boolean' },
          ['run'],
        );
        changing(this).verbs.push({
          name: tidyName(name),
          run: verb.run,
          help: verb.help,
          default: verb.default ?? false,
        });
      }
      return this;
    },
    main(this: AnyCommand, argv?: readonly string[], io?: Io) {
      return main(this, argv, io);
    },
    run(this: AnyCommand, argv: readonly string[], io?: Io) {
      return run(this, argv, io);
    },
    parse(this: AnyCommand, argv: readonly string[], io?: Io) {
      return parse(this, argv, io);
    },
    getHelp(this: AnyCommand, io?: Io) {
      return getHelp(this, io);
    },
  },
);

function childMaker(isGroup: boolean) {
  return function child(
    this: AnyCommand,
    name: string,
    { section, ...config }: GroupConfig & Placement = {},
  ) {
    return place(this, makeCommand(name, config, isGroup, child), section);
  };
}

const groupPrototype = Object.assign(Object.create(commandPrototype) as object, {
  addCommand(
    this: AnyCommand,
    command: AnyCommand,
    placement: Placement & { readonly name?: string } = {},
  ) {
    checkConfig('addCommand', placement, { section: 'object', name: 'string' });
    const { name, section } = placement;
    const isRenamed = name !== undefined && isCommand(command);
    place(this, isRenamed ? placed(command, { name: tidyName(name) }) : command, section);
    return this;
  },
  section(
    this: AnyCommand,
    title: string,
    commands: readonly AnyCommand[],
    config?: SectionConfig,
  ) {
    addSection(this, Section(title, commands, config));
    return this;
  },
  command: childMaker(false),
  group: childMaker(true),
});

const prompter: Definition['prompter'] = () => import('../features/prompts/param-prompt.js');

const NO_ALIAS_HELP: ReadonlyMap<string, string> = new Map();

/** The entries of names that are given with their help, rather than as a list. */
function entriesOf(given: unknown): [name: string, help: string][] | undefined {
  return isRecord(given) ? Object.entries(given as Record<string, string>) : undefined;
}

/** Runs code that loads a command. Nobody knows yet who reads stdout, so it logs to stderr. */
export async function loading<T>(work: () => Awaitable<T>): Promise<T> {
  const { loggingToStderr } = await import('../system/process/console.js');
  return loggingToStderr(async () => work());
}

/** `maker` is the function that the user's program called, to note from where. */
export function makeCommand(
  name: string,
  config: GroupConfig & CommandConfig = {},
  isGroup: boolean,
  maker: (...args: never[]) => unknown = makeCommand,
): AnyCommand {
  if (typeof config !== 'object') {
    throw new DefinitionError(`command '${name}': the config is an object; write { help: '…' }`);
  }
  const own = { ...config };
  const aliasHelp = entriesOf(own.aliases);
  if (aliasHelp) own.aliases = aliasHelp.map(([alias]) => alias);
  const { plugins } = own;
  // Anything else is refused when the group is compiled.
  if (
    typeof plugins?.find === 'function' &&
    ['function', 'undefined'].includes(typeof plugins.list)
  ) {
    own.plugins = {
      find: (...args) => loading(() => plugins.find(...args)),
      ...(plugins.list && { list: plugins.list.bind(plugins) }),
    };
  }
  const definition: Definition = {
    name: tidyName(name),
    config: own as Definition['config'],
    aliasHelp: aliasHelp ? new Map(aliasHelp) : NO_ALIAS_HELP,
    foreign: own.raw === true,
    isGroup,
    site: captureCallSite(maker),
    prompter,
    items: [],
    verbs: [],
    children: [],
    sections: [],
    handler: undefined,
    revision: 0,
  };
  const callable = (handler: unknown): AnyCommand => setAction(self, handler);
  const self = Object.setPrototypeOf(
    callable,
    isGroup ? groupPrototype : commandPrototype,
  ) as AnyCommand;
  Object.defineProperties(self, {
    name: { value: definition.name },
    definition: { value: definition },
  });
  if (!isGroup) return self;
  for (const section of config.sections ?? []) addSection(self, section);
  for (const command of config.commands ?? []) addChild(self, command, undefined);
  const { localChoices } = config;
  const listed = Array.isArray(localChoices) ? (localChoices as string[]) : [];
  for (const [word, help] of entriesOf(localChoices) ?? listed.map((each) => [each] as const)) {
    definition.verbs.push({ name: tidyName(word), help, run: undefined, default: false });
  }
  return self;
}
