import { argumentUsage, shownForms } from '../compile/metavars.js';
import { labelOf } from '../compile/param.js';
import { rulesInForce } from '../constraints/in-force.js';
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import { unwrap, type Binding, type Member } from '../model/rule.js';
import { escapeControls } from '../text/escape.js';
import { declaredSides, sideTerm } from './terms.js';

/**
 * How a rule joins its members, and what it puts around them.
 * Other rules are left to the rest of help.
 */
function notation({
  rule,
}: Binding): { join: string; optional: boolean; after?: string } | undefined {
  const inner = unwrap(rule);
  if (inner.kind === 'allOrNone') return { join: ' ', optional: true };
  if (inner.kind !== 'count') return undefined;
  if (inner.min === 'all') return { join: ' ', optional: false };
  if (inner.max === 1) return { join: ' | ', optional: inner.min === 0 };
  return inner.min === 1 && inner.max === undefined
    ? { join: ' | ', optional: false, after: '...' }
    : undefined;
}

/** Every option, with the rules that have a notation drawn around their members. */
function fullUsage(spec: CommandSpec): string {
  const unused = new Set(rulesInForce(spec).filter(notation));
  const isDrawn = (param: ParamSpec): boolean =>
    !param.hidden && !isPositional(param) && shownForms(param, spec).length > 0;

  const drawParam = (param: ParamSpec, chosen: boolean): string => {
    const sides = declaredSides(param, spec).map((side) =>
      sideTerm(
        side.filter(({ text }) => text === labelOf(side)),
        param,
        spec,
      ),
    );
    const text = sides.join(' | ');
    const repeats = param.multiple || param.isFamily || param.kind === 'counter' ? '...' : '';
    if (!chosen && !param.required) return `[${text}]${repeats}`;
    return (sides.length > 1 ? `(${text})` : text) + repeats;
  };

  /** `chosen`: these keys are one member of a rule, which is drawn as if it had been picked. */
  const drawKeys = (keys: Member, chosen: boolean): string[] => {
    const left = new Set(keys);
    const parts: string[] = [];
    for (const key of keys) {
      if (!left.has(key)) continue;
      const binding = [...unused].find(({ members }) => {
        const inside = members.flat();
        return (
          inside.includes(key) &&
          inside.every((each) => left.has(each) && !isPositional(paramOf(spec, each)))
        );
      });
      const covered = binding ? binding.members.flat() : [key];
      for (const each of covered) left.delete(each);
      const isWhole = chosen && covered.length === keys.length;
      if (binding) parts.push(drawRule(binding, isWhole));
      else if (isDrawn(paramOf(spec, key))) parts.push(drawParam(paramOf(spec, key), isWhole));
    }
    return parts.filter(Boolean);
  };

  const drawRule = (binding: Binding, chosen: boolean): string => {
    unused.delete(binding);
    const { join = ' ', optional, after = '' } = notation(binding) ?? {};
    const members = binding.members
      .map((member) => drawKeys(member, true).join(' '))
      .filter(Boolean);
    const text = members.join(join);
    if (!text) return '';
    if (optional && !chosen) return `[${text}]`;
    return join === ' ' || members.length === 1 ? text : `(${text})${after}`;
  };

  const keys = [...spec.params, ...spec.globals].map(({ key }) => key);
  return [
    ...drawKeys(keys, false),
    ...(spec.helpFlag ? [drawParam(spec.helpFlag, false)] : []),
  ].join(' ');
}

export function shownArguments({ arguments: params, settings }: CommandSpec): string[] {
  return params.filter(({ hidden }) => !hidden).map((param) => argumentUsage(param, settings));
}

/** The usage line, after the command's path. It `needsName` if its default has a line of its own. */
export function usageOf(spec: CommandSpec, needsName = false): string {
  const { settings, definition, routes, passThrough } = spec;
  const m = settings.messages;
  const { chain, invokeWithoutCommand, synopsis, raw } = definition.config;
  if (synopsis !== undefined) return synopsis;
  if (raw) return m.argsPlaceholder;
  const options = settings.usage === 'full' ? fullUsage(spec) : m.optionsPlaceholder;
  const positional = shownArguments(spec);
  const name =
    !needsName && (routes?.fallback || invokeWithoutCommand)
      ? `[${m.commandPlaceholder}]`
      : m.commandPlaceholder;
  const subcommand = [
    name,
    m.argsPlaceholder,
    ...(chain ? [`[${m.commandPlaceholder} ${m.argsPlaceholder}]...`] : []),
  ];
  const verb = routes ? [name] : [];
  const words = definition.isGroup ? [...positional, ...subcommand] : [...verb, ...positional];
  const rest = passThrough && !passThrough.hidden ? argumentUsage(passThrough, settings) : '';
  return [options, ...words, rest].filter(Boolean).join(' ');
}

/** What is typed to reach a command: its path, with the arguments of the groups along it. */
export function typedPath({ parent, commandPath }: Context): string {
  if (!parent) return escapeControls(commandPath);
  const name = escapeControls(commandPath.slice(parent.commandPath.length));
  return [typedPath(parent), ...shownArguments(parent.level.spec)].join(' ') + name;
}
