// Which commands are tools for agents, what each is called, and which keys its input has.
import { compile, loaded } from '../../../core/compile/compile.js';
import {
  namesBelowRoot,
  unnamedDefaultOf,
  type CommandConfig,
  type CommandSpec,
  type Verb,
} from '../../../core/model/command.js';
import type { TypeSpec } from '../../../core/model/param-type.js';
import type { ParamSpec } from '../../../core/model/param.js';
import { resultSpecOf, type ResultSpec } from '../../results/define.js';

const LONGEST_NAME = 64;
/** For one key that is not like this, some hosts refuse every tool of the server. */
const KEY = /^[\w.-]{1,64}$/;

/** One key of a tool's input. */
export interface ToolInput {
  readonly param: ParamSpec;
  /** The command that declares it. */
  readonly owner: CommandSpec;
}

export interface ToolSpec {
  readonly name: string;
  readonly effect: NonNullable<CommandConfig['effect']>;
  readonly spec: CommandSpec;
  /** The commands from the root down to `spec`. */
  readonly path: readonly CommandSpec[];
  /** The verb or local choice that a call runs. */
  readonly verb: Verb | undefined;
  /** Root first, then in definition order. */
  readonly inputs: readonly ToolInput[];
  /** What `returns` says of its result. */
  readonly result: ResultSpec | undefined;
}

/** Whether an agent may give a parameter. Of the library's own, it may only confirm. */
function isToolInput({ secret, hidden, eager, action, builtIn, confirmation }: ParamSpec): boolean {
  if (secret || hidden || action) return false;
  return confirmation !== undefined || (!builtIn && !eager);
}

/** Whether a type gives a file to write to, anywhere in its value. */
function holdsWriter({ path, traits, item, rest, members = [] }: TypeSpec): boolean {
  if (path && (traits?.mode === 'w' || traits?.mode === 'a')) return true;
  return [item, rest, ...members].some((each) => each && holdsWriter(each));
}

/** The tools of the last command of a path: one for each verb, and one if it runs without any. */
function toolsAt(path: readonly CommandSpec[], spec: CommandSpec): ToolSpec[] {
  const { config, verbs, isGroup } = spec.definition;
  const { effect } = config;
  if (!effect) return [];
  const runsAlone = isGroup
    ? config.invokeWithoutCommand && !spec.routes?.fallback
    : verbs.length === 0;
  const names = namesBelowRoot(spec);
  // A host may run a tool that only reads without asking the user.
  const inputs = path
    .flatMap((owner) => owner.params.filter(isToolInput).map((param) => ({ param, owner })))
    .filter(({ param }) => effect !== 'read' || !holdsWriter(param.type));
  const result = resultSpecOf(spec);
  return [...(runsAlone ? [undefined] : []), ...verbs].map((verb) => {
    const words = [...names, ...(verb ? [verb.name] : [])].join('_');
    const name = (words || (path[0] ?? spec).definition.name).replace(/[^\w-]/gu, '_');
    return { name, effect, spec, path, verb, inputs, result };
  });
}

/** Every tool at or below a command, depth first. It loads the lazy commands that are not hidden. */
export async function toolsOf(root: CommandSpec): Promise<ToolSpec[]> {
  const tools: ToolSpec[] = [];
  const visit = async (spec: CommandSpec, above: readonly CommandSpec[]): Promise<void> => {
    const { config, foreign, standalone, children } = spec.definition;
    if (config.hidden || foreign || standalone) return;
    const path = [...above, spec];
    tools.push(...toolsAt(path, spec));
    const unnamed = unnamedDefaultOf(spec);
    for (const command of [
      ...(unnamed ? [unnamed] : []),
      ...children.map((each) => each.command),
    ]) {
      if (!command.definition.config.hidden) {
        await visit(compile(await loaded(command), spec), path);
      }
    }
  };
  await visit(root, []);
  return tools;
}

/** A mistake of the author's that keeps a tool from being served. */
export interface ToolFault {
  readonly tool: ToolSpec;
  readonly message: string;
}

const wordPath = (path: readonly CommandSpec[], verb?: Verb): string =>
  [...path.map(({ definition }) => definition), ...(verb ? [verb] : [])]
    .map(({ name }) => name)
    .join(' ');

/** The outputs that a tool which only reads cannot run without, and cannot be given. */
function requiredWriters({ effect, path }: ToolSpec): ParamSpec[] {
  return (effect === 'read' ? path : [])
    .flatMap(({ params }) => params)
    .filter((param) => param.required && isToolInput(param) && holdsWriter(param.type));
}

/** Names and keys that clash or that hosts refuse, and outputs that a tool cannot be given. */
export function toolFaults(tools: readonly ToolSpec[]): ToolFault[] {
  const byName = new Map<string, ToolSpec>();
  return tools.flatMap((tool) => {
    const { name, path, verb, inputs } = tool;
    const messages: string[] = [];
    const twin = byName.get(name);
    if (!twin) byName.set(name, tool);
    else {
      messages.push(
        `'${wordPath(twin.path, twin.verb)}' and '${wordPath(path, verb)}' are both the tool '${name}'; rename one`,
      );
    }
    if (name.length > LONGEST_NAME) {
      messages.push(`the name of the tool '${name}' is longer than ${LONGEST_NAME} characters`);
    }
    for (const { label } of requiredWriters(tool)) {
      messages.push(
        `the tool '${name}' has the effect 'read', but requires ${label}, a file to write; give that a default such as '-', or make the effect 'write'`,
      );
    }
    const owners = new Map<string, CommandSpec>();
    for (const { param, owner } of inputs) {
      if (!KEY.test(param.key)) {
        messages.push(
          `the tool '${name}' has the key '${param.key}', which hosts refuse; give the parameter a name of up to 64 ASCII letters, digits, '_', '.' or '-'`,
        );
      }
      const other = owners.get(param.key);
      if (other) {
        messages.push(
          `the tool '${name}' has the key '${param.key}' from both '${other.definition.name}' and '${owner.definition.name}'; give one parameter a name`,
        );
      }
      owners.set(param.key, owner);
    }
    return messages.map((message) => ({ tool, message }));
  });
}
