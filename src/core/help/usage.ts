// The usage line: `[OPTIONS] FILE`, or in full `[--crop | --pad] FILE`.
import { argumentUsage } from '../compile/metavars.js';
import { labelOf } from '../compile/param.js';
import { rulesInForce } from '../constraints/in-force.js';
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import { unwrap, type Binding, type Member } from '../model/rule.js';
import { escapeControls } from '../text/escape.js';
import { declaredSides, sideTerm } from './param-rows.js';

/** How a rule is drawn: what joins its members, whether all may be left out, and what follows. */
type Notation = readonly [join: string, isOptional: boolean, after?: string];

/** Undefined for a rule that is left to the rest of help. */
function notation(binding: Binding): Notation | undefined {
  const rule = unwrap(binding.rule);
  if (rule.kind === 'allOrNone') return [' ', true];
  if (rule.kind !== 'count') return undefined;
  const { min, max } = rule;
  if (min === 'all') return [' ', false];
  if (max === 1) return [' | ', min === 0];
  return min === 1 && max === undefined ? [' | ', false, '...'] : undefined;
}

/** Every option, with the rules that have a notation drawn around their members. */
function fullUsage(spec: CommandSpec): string {
  const unused = new Set(rulesInForce(spec).filter(notation));

  const drawParam = (param: ParamSpec, chosen: boolean): string => {
    const sides = declaredSides(param, spec).map((side) =>
      sideTerm(
        side.filter(({ text }) => text === labelOf(side)),
        param,
        spec,
      ),
    );
    const text = sides.join(' | ');
    if (!text || param.hidden) return '';
    const repeats = param.multiple || ['record', 'count'].includes(param.shape.kind) ? '...' : '';
    if (!chosen && (!param.required || param.inOptionalGroup)) return `[${text}]${repeats}`;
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
      parts.push(binding ? drawRule(binding, isWhole) : drawParam(paramOf(spec, key), isWhole));
    }
    return parts.filter(Boolean);
  };

  const drawRule = (binding: Binding, chosen: boolean): string => {
    unused.delete(binding);
    const [join, isOptional, after = ''] = notation(binding) as Notation;
    const members = binding.members
      .map((member) => drawKeys(member, true).join(' '))
      .filter(Boolean);
    const text = members.join(join);
    if (!text) return '';
    if (isOptional && !chosen) return `[${text}]`;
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
  const more = chain ? ` [${m.commandPlaceholder} ${m.argsPlaceholder}]...` : '';
  const words = definition.isGroup
    ? [...positional, name, m.argsPlaceholder + more]
    : [routes && name, ...positional];
  const rest = passThrough && !passThrough.hidden && argumentUsage(passThrough, settings);
  return [options, ...words, rest].filter(Boolean).join(' ');
}

/** What is typed to reach a command: its path, with the arguments of the groups along it. */
export function typedPath({ parent, commandPath }: Context): string {
  if (!parent) return escapeControls(commandPath);
  const name = escapeControls(commandPath.slice(parent.commandPath.length));
  return [typedPath(parent), ...shownArguments(parent.level.spec)].join(' ') + name;
}
