// Walks a tree of commands, and gathers what each check finds.
import { compile, loaded } from '../../core/compile/compile.js';
import { customInconsistency } from '../../core/constraints/consistency.js';
import { HelpFormatter } from '../../core/help/formatter.js';
import { toolFaults, toolsOf } from '../docs/description/tools.js';
import {
  namesBelowRoot,
  unnamedDefaultOf,
  type AnyCommand,
  type CommandSpec,
} from '../../core/model/command.js';
import { DefinitionError } from '../../core/model/errors.js';
import type { CommandRun } from '../../core/model/run-state.js';
import type { Session } from '../../core/model/session.js';
import { defaultOf } from '../../core/resolve/defaults.js';
import { ownStates } from '../../core/resolve/state.js';
import { idleLevel } from '../../core/run/context.js';
import { RunSession } from '../../core/run/session.js';
import { messageOf } from '../../core/support/thrown.js';
import { findBadExamples } from './verify/examples.js';
import type { Finding, Found } from './verify/finding.js';
import { judgeRules } from './verify/rules.js';

export type { Finding };

function asDefinitionError(error: unknown): never {
  throw error instanceof DefinitionError
    ? error
    : new DefinitionError(`it failed to load: ${messageOf(error)}`);
}

/** Throws the `DefinitionError`s that would otherwise wait for the run that meets them. */
async function checkLate(level: CommandRun): Promise<void> {
  const { spec } = level;
  if (typeof spec.settings.formatter === 'object') new HelpFormatter(spec.settings.formatter);
  for (const state of ownStates(level)) {
    const { default: own, type } = state.param;
    if (own && !own.compute && !type.needsContext) await defaultOf(state);
  }
  for (const binding of spec.bindings) {
    const error = customInconsistency(spec, binding);
    if (error) throw error;
  }
}

/** A group routes by the listing of a lazy command, so an alias that is not there does not work. */
function findUnlistedAliases(
  { definition: listing }: AnyCommand,
  { definition }: CommandSpec,
): Found[] {
  const listed = [listing.name, ...(listing.config.aliases ?? [])];
  const unlisted = definition.config.aliases?.filter((alias) => !listed.includes(alias)) ?? [];
  return (listing.isUnnamed ? [] : unlisted).map((alias) => ({
    code: 'definition',
    params: [],
    message: `its alias '${alias}' does not work; add it to the aliases of its lazyCommand`,
  }));
}

/** What is wrong with the tools of a whole tree, each blamed on its own command. */
async function findToolFaults(root: CommandSpec): Promise<Finding[]> {
  return toolFaults(await toolsOf(root)).map(({ tool, message }) => ({
    code: 'definition',
    command: [root.definition.name, ...namesBelowRoot(tool.spec)].join(' '),
    params: [],
    message,
  }));
}

async function verifyTree(
  command: AnyCommand,
  parent: CommandRun | undefined,
  session: Session,
  excludedAbove: ReadonlySet<string>,
): Promise<Finding[]> {
  const own = command.definition.isUnnamed ? [] : [command.name];
  const path = [...(parent ? [parent.ctx.commandPath] : []), ...own].join(' ');
  const found: Found[] = [];
  let level: CommandRun | undefined;
  try {
    const spec = compile(await loaded(command).catch(asDefinitionError), parent?.spec);
    level = idleLevel(spec, parent, session);
    await checkLate(level);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    found.push({ code: 'definition', params: [], message: error.message });
  }
  const here = (): Finding[] => found.map((each) => ({ ...each, command: path }));
  if (!level) return here();
  const { spec } = level;
  found.push(
    ...findUnlistedAliases(command, spec),
    ...judgeRules(level, excludedAbove),
    ...(await findBadExamples(spec)),
  );

  const unusable = found.flatMap(({ code, params }) =>
    code === 'unusable-parameter' ? params : [],
  );
  const excluded = new Set([
    ...excludedAbove,
    ...unusable.filter((key) => spec.byKey.get(key)?.global),
  ]);
  const findings = here();
  const below = [...spec.definition.children.map((child) => child.command), unnamedDefaultOf(spec)];
  for (const child of below) {
    if (child) findings.push(...(await verifyTree(child, level, session, excluded)));
  }
  // Tools can be listed only once every command compiles.
  const isWhole = !parent && findings.every(({ code }) => code !== 'definition');
  return isWhole ? [...findings, ...(await findToolFaults(spec))] : findings;
}

/**
 * Judges the rules, the examples and the definition of every command in a tree, lazy ones included.
 * An empty list means that all is well.
 */
export function verify(command: AnyCommand): Promise<Finding[]> {
  return verifyTree(command, undefined, new RunSession({ env: {} }, true), new Set());
}
