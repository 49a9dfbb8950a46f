// The dotted options of a nested key, as parts of it: how they stand beside other options, and in rules.
import type { Amendment } from '../../core/model/command.js';
import { extension, type Extension, type ParamSpec } from '../../core/model/param.js';
import type { Member } from '../../core/model/rule.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { stateOf } from '../../core/resolve/state.js';

interface Part {
  /** The key of the object that it is a part of. */
  readonly whole: string;
  /** Its spelling comes from the schema's shape, and not from a `decl`. */
  readonly isGenerated: boolean;
  /** The environment variables that `perKey` names for it. */
  readonly envvars: readonly string[];
}

/** On a dotted option of `schemaOptions`. */
export const PART: Extension<Part> = extension('zod.part');

/** The key of a part whose own key another option has taken. */
const spareKey = (key: string): string => `${key}~`;

/** The state of a part, under whichever key it has on this command. */
export function partState(level: CommandRun, { key }: { readonly key: string }): ParamState {
  return level.states.get(spareKey(key)) ?? stateOf(level, key);
}

/** A generated option without what `rivals` have taken. If that is its name, only JSON can set it. */
function without(
  rivals: readonly ParamSpec[],
  param: ParamSpec,
  named: Part['envvars'],
): ParamSpec {
  const isKeyTaken = rivals.some(({ key }) => key === param.key);
  const isSpelledAlike = ({ spellings }: ParamSpec): boolean =>
    spellings.some((text) => param.spellings.includes(text));
  if (isKeyTaken || rivals.some(isSpelledAlike)) {
    const unreachable = { forms: [], spellings: [], envvars: [], configurable: false };
    const key = isKeyTaken ? spareKey(param.key) : param.key;
    return { ...param, ...unreachable, key, hidden: true, required: false };
  }
  const isFree = (name: string): boolean =>
    named.includes(name) || !rivals.some(({ envvars }) => envvars.includes(name));
  return { ...param, envvars: param.envvars.filter(isFree) };
}

/** A declared option wins over a generated one, and an earlier generated one over a later. */
function resolveClashes(own: readonly ParamSpec[], inherited: readonly ParamSpec[]): ParamSpec[] {
  const rivals = [...inherited, ...own.filter((param) => !PART.of(param)?.isGenerated)];
  return own.map((param) => {
    const part = PART.of(param);
    if (!part?.isGenerated) return param;
    const kept = without(rivals, param, part.envvars);
    rivals.push(kept);
    return kept;
  });
}

/** A rule that has a nested key counts it and its parts as one member. */
function joinParts(members: readonly Member[], params: readonly ParamSpec[]): Member[] {
  const named = new Set(members.flat());
  const partsOf = new Map<string, string[]>();
  for (const param of params) {
    const whole = PART.of(param)?.whole;
    if (whole === undefined || !named.has(whole)) continue;
    partsOf.set(whole, [...(partsOf.get(whole) ?? []), param.key]);
  }
  const parts = new Set([...partsOf.values()].flat());
  return members
    .filter((member) => member.length === 0 || !member.every((key) => parts.has(key)))
    .map((member) =>
      member.flatMap((key) => (parts.has(key) ? [] : [key, ...(partsOf.get(key) ?? [])])),
    );
}

export const partsAmendment: Amendment = {
  kind: 'amendment',
  params: resolveClashes,
  members: joinParts,
};
