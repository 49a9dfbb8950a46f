// The members of a rule, as help sees them: by name, and by whether a default already fills them.
import { paramOf, type CommandSpec } from '../model/command.js';
import { counts } from '../model/param.js';
import type { Member } from '../model/rule.js';
import { constantIn } from '../shape/shape-of.js';
import { writtenDefault } from './default-text.js';

/** Whether a command has this parameter, and does not hide it. */
export function isShown(key: string, spec: CommandSpec): boolean {
  return spec.byKey.get(key)?.hidden === false;
}

export function shownLabels(keys: Member, spec: CommandSpec): string[] {
  return keys.filter((key) => isShown(key, spec)).map((key) => paramOf(spec, key).label);
}

/** A name for each member that is not hidden: `--token`, or for a group `(--user, --password)`. */
export function memberNames(members: readonly Member[], spec: CommandSpec): string[] {
  return members.flatMap((member) => {
    const labels = shownLabels(member, spec);
    return labels.length > 1 ? `(${labels.join(', ')})` : labels;
  });
}

/** The members that a lower bound still needs, as no default fills them. Undefined if unsure. */
export function unfilled(members: readonly Member[], spec: CommandSpec): Member[] | undefined {
  const fills = (key: string): boolean | undefined => {
    const param = paramOf(spec, key);
    const { written, value, compute } = param.default ?? {};
    const isComputed = compute && written === undefined;
    if (isComputed || writtenDefault(param, spec) !== written) return undefined;
    // A default with neither is only there to be shown.
    if ((value === undefined && !compute) || !counts(param, written)) return false;
    // An off spelling can take the default away.
    const canBeOff = param.nargs === 0 || constantIn(param.shape, 'off');
    return canBeOff && param.kind !== 'switch' ? undefined : true;
  };
  const open = members.filter((member) => !member.some(fills));
  const isSure = open.every(
    (member) => shownLabels(member, spec).length > 0 && member.every((key) => fills(key) === false),
  );
  return isSure ? open : undefined;
}
