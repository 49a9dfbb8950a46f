import { kindOf } from '../description/format.js';
import { wordBounds } from '../../../core/compile/metavars.js';
import type { ParamDescription, TypeDescription } from '../description/format.js';
import { sameValue } from '../../../core/model/rule.js';
import { escapeControls, quote } from '../../../core/text/escape.js';
import { valueText } from '../../../core/text/value.js';
import type { Comparison } from './comparison.js';
import { lostInput } from './json-inputs.js';
import { arity } from './operands.js';
import { isConfigured, paramsAt } from './path.js';
import { probes } from './probes.js';
import { accepts, valueOf } from './texts.js';
import { using } from './using.js';
import { sampleOf } from './write-line.js';

type Type = TypeDescription;

/** The traits of a path or file that refuse more when they are on, and those that do when off. */
const DEMANDS = ['exists', 'readable', 'writable', 'executable', 'absent'];
const ALLOWANCES = ['allowDash', 'mkdir'];

/** A list of one is as good as its item, and a number as its digits. */
const partsOf = (value: unknown): string[] => [value].flat(Infinity).map(valueText);

/** A text that both types accept and read differently. */
function findMisread(before: Type, after: Type): string | undefined {
  return probes(before, after).find((text) => {
    const [was, is] = [valueOf(before, text), valueOf(after, text)];
    if (was === undefined || is === undefined) return false;
    // A type that no longer converts hands on what was typed, which means what it did.
    const isHandedOn = is === text && typeof was !== 'string' && !Array.isArray(was);
    return !(isHandedOn && !before.bounds?.clamp) && !sameValue(partsOf(was), partsOf(is));
  });
}

/** The range of a type whose kind has not changed, in words. */
function rangeOf(before: Type, after: Type): string | undefined {
  if (kindOf(before) !== kindOf(after)) return undefined;
  const { bounds, traits: { min, max } = {} } = after;
  const step = bounds?.step ?? 1;
  if (bounds) return wordBounds(bounds) + (step > 1 ? `, in steps of ${step}` : '');
  if (min === before.traits?.min && max === before.traits?.max) return undefined;
  const ends = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`];
  return ends.filter(Boolean).join(' and ') || undefined;
}

/** Under a schema's own checks lie a kind, bounds and choices that can still be compared. */
function underChecks(type: Type): Type {
  return { ...type, custom: !type.kind && !type.choices && type.custom };
}

/** A text that some member of a union read, and that no member reads now. */
function lostByUnion(before: Type, after: Type): string | undefined {
  if (!(before.either ?? after.either)) return undefined;
  const membersOf = (type: Type): Type[] =>
    type.either?.map((member) => ({ ...member, custom: member.takesJson })) ?? [underChecks(type)];
  const [was, is] = [membersOf(before), membersOf(after)];
  return probes(...was, ...is).find(
    (text) =>
      was.some((type) => accepts(type, text)) && is.every((type) => accepts(type, text) === false),
  );
}

/** What a schema that takes JSON no longer takes. Its dotted options are compared by themselves. */
function lostByJson(
  comparison: Comparison,
  { key }: ParamDescription,
  before: Type,
  after: Type,
): string | undefined {
  if (!after.input || !before.takesJson) return undefined;
  const hasOption = (path: string): boolean =>
    paramsAt(comparison.after).some((each) => each.key === `${key}.${path || 'entries'}`);
  return lostInput(before.input ?? {}, after.input, hasOption);
}

/** Whether a type that cannot be rebuilt may refuse, or read otherwise, what the earlier one took. */
function mayRefuse(before: Type, after: Type): boolean {
  if (before.item && after.item && kindOf(before) === kindOf(after)) {
    const isSplitAlike = before.traits?.separator === after.traits?.separator;
    return !isSplitAlike || mayRefuse(before.item, after.item);
  }
  const [was, is] = [underChecks(before), underChecks(after)];
  if (
    probes(was, is).some((text) => valueOf(was, text) !== undefined && accepts(is, text) === false)
  ) {
    return true;
  }
  const isKnown = (type: Type): boolean =>
    accepts(type, 'no type but text takes this') !== undefined;
  // `lostByUnion` has tried each member.
  if (after.either && before.fromSchema && isKnown(was)) return false;
  if (isKnown(after)) {
    return !isKnown(was) && before.name !== after.name && kindOf(after) !== 'text';
  }
  const [had, has] = [before.traits ?? {}, after.traits ?? {}];
  return (
    DEMANDS.some((trait) => has[trait] && !had[trait]) ||
    ALLOWANCES.some((trait) => had[trait] && !has[trait]) ||
    ['mode', 'lazy', 'flags'].some((trait) => had[trait] !== has[trait]) ||
    (before.name !== after.name && kindOf(after) !== 'path') ||
    (after.custom === true && !before.custom)
  );
}

/** Whether a type's text is a path, which a config file gives relative to itself. */
const isPath = ({ custom, traits }: Type): boolean =>
  !custom && (traits?.exists ?? traits?.mode) !== undefined;

function compareType(
  comparison: Comparison,
  param: ParamDescription,
  before: Type,
  after: Type,
  place?: number,
): void {
  const { label } = param;
  const showing = (text: string): ReturnType<typeof using> => {
    const words = Array.from({ length: Math.max(1, arity(param)[0]) }, (_, index) =>
      index === (place ?? 0)
        ? text
        : sampleOf(param.type.members?.[index] ?? param.type, undefined),
    );
    return words.every((word) => word !== undefined)
      ? using(comparison, param, { words }, text)
      : undefined;
  };
  const refused = probes(before, after).filter(
    (text) => accepts(before, text) && accepts(after, text) === false,
  );
  const removed = after.choices
    ? (before.choices ?? []).filter((text) => refused.includes(text))
    : [];
  for (const text of removed) {
    const aside = param.default?.value === text ? ', which was its default' : '';
    const message = `${label} no longer accepts ${quote(text)}${aside}`;
    comparison.reportShown('removed-choice', message, showing(text));
  }
  if (removed.length > 0) return;

  const [text] = refused.toSorted((a, b) => Number(a.startsWith('-')) - Number(b.startsWith('-')));
  const range = rangeOf(before, after);
  const misread = findMisread(before, after);
  const base = after.traits?.base;
  if (base !== undefined && (before.traits?.base ?? base) !== base) {
    comparison.report('changed-meaning', `${label} now reads KB in base ${base}`);
  } else if (misread !== undefined && text === undefined) {
    const isClamped =
      range !== undefined && after.bounds?.clamp && valueOf(before, misread) === Number(misread);
    if (isClamped) comparison.report('narrower-range', `${label} is now clamped to ${range}`);
    else {
      comparison.report('changed-meaning', `${label} now reads ${quote(misread)} in another way`);
    }
  }
  const lostText = lostByUnion(before, after);
  const lostJson = lostByJson(comparison, param, before, after);
  if (text !== undefined) {
    const message = range
      ? `${label} is now limited to ${range}`
      : `${label} no longer accepts values such as ${quote(text)}`;
    comparison.reportShown(range ? 'narrower-range' : 'changed-type', message, showing(text));
  } else if (lostText !== undefined) {
    comparison.report(
      'changed-type',
      `${label} no longer accepts values such as ${quote(lostText)}`,
    );
  } else if (lostJson !== undefined) {
    comparison.report(
      'changed-type',
      `${label} refuses JSON that it took: ${escapeControls(lostJson)}`,
    );
  } else if (misread === undefined && mayRefuse(before, after)) {
    const message = `${label} is now checked in another way (${after.name}), and may refuse what it took`;
    comparison.report('changed-type', message);
  } else if (isPath(before) !== isPath(after) && readsPathsItsOwnWay(comparison, param)) {
    comparison.report(
      'changed-meaning',
      `${label} is ${isPath(after) ? 'now' : 'no longer'} read as a path`,
    );
  }
}

/** A config file's paths are relative to the file, and a variable's list of paths is split at `:`. */
function readsPathsItsOwnWay({ before }: Comparison, param: ParamDescription): boolean {
  const isList = param.multiple || param.nargs !== 1;
  return isConfigured(before, param) || (isList && param.envvars.length > 0);
}

/** What a parameter's type no longer accepts. A tuple is compared word by word. */
export function compareTypes(
  comparison: Comparison,
  before: ParamDescription,
  after: ParamDescription,
): void {
  const places = before.type.members ?? after.type.members;
  if (!places) compareType(comparison, before, before.type, after.type);
  const at = ({ type }: ParamDescription, place: number): TypeDescription =>
    type.members?.[place] ?? type;
  for (const place of places?.keys() ?? []) {
    compareType(comparison, before, at(before, place), at(after, place), place);
  }
}
