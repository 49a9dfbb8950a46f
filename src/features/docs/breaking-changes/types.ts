// What a parameter's type no longer accepts, or reads in another way.
import { wordBounds } from '../../../core/compile/metavars.js';
import { sameValue } from '../../../core/model/rule.js';
import { escapeControls, quote } from '../../../core/text/escape.js';
import { valueText } from '../../../core/text/value.js';
import { kindOf, type TypeDescription as Type } from '../description/format.js';
import type { Code, Comparison, Example } from './comparison.js';
import { lostInput } from './json-schemas.js';
import { accepts, probes, sampleOf, valueOf } from './rebuilt-types.js';
import { isConfigured, minWords, type Param } from './tree.js';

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

/** A schema without its refinements: its kind, bounds and choices, which can still be compared. */
function unrefined(type: Type): Type {
  return { ...type, custom: !type.kind && !type.choices && type.custom };
}

/** A text that some member of a union read, and that no member reads now. */
function lostByUnion(before: Type, after: Type): string | undefined {
  if (!(before.either ?? after.either)) return undefined;
  const membersOf = (type: Type): Type[] =>
    type.either?.map((member) => ({ ...member, custom: member.takesJson })) ?? [unrefined(type)];
  const [was, is] = [membersOf(before), membersOf(after)];
  return probes(...was, ...is).find(
    (text) =>
      was.some((type) => accepts(type, text)) && is.every((type) => accepts(type, text) === false),
  );
}

/** What a schema that takes JSON no longer takes. Its dotted options are compared by themselves. */
function lostByJson(
  comparison: Comparison,
  { key }: Param,
  before: Type,
  after: Type,
): string | undefined {
  if (!after.input || !before.takesJson) return undefined;
  const hasOption = (path: string): boolean =>
    comparison.after.visible.some((each) => each.key === `${key}.${path || 'entries'}`);
  return lostInput(before.input ?? {}, after.input, hasOption);
}

/** Whether a type that cannot be rebuilt may refuse, or read otherwise, what the earlier one took. */
function mayRefuse(before: Type, after: Type): boolean {
  if (before.item && after.item && kindOf(before) === kindOf(after)) {
    const isSplitAlike = before.traits?.separator === after.traits?.separator;
    return !isSplitAlike || mayRefuse(before.item, after.item);
  }
  const [was, is] = [unrefined(before), unrefined(after)];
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

/** Compares the types of the word at one `place` in a parameter's use. */
function compareType(comparison: Comparison, param: Param, later: Param, place: number): void {
  const { label } = param;
  const typeAt = ({ type }: Param, index: number): Type => type.members?.[index] ?? type;
  const [before, after] = [typeAt(param, place), typeAt(later, place)];
  if (JSON.stringify(before) === JSON.stringify(after)) return;
  const showing = (text: string): Example => {
    const words = Array.from({ length: Math.max(1, minWords(param)) }, (_, index) =>
      index === place ? text : sampleOf(typeAt(param, index)),
    );
    const isWhole = words.every((word) => word !== undefined);
    return isWhole ? comparison.exampleOf({ param, words, value: text }) : undefined;
  };
  const refused = probes(before, after).filter(
    (text) => accepts(before, text) && accepts(after, text) === false,
  );
  const removed = after.choices ? refused.filter((text) => before.choices?.includes(text)) : [];
  for (const text of removed) {
    const aside = param.default?.value === text ? ', which was its default' : '';
    const message = `${label} no longer accepts ${quote(text)}${aside}`;
    comparison.reportIfUsed('removed-choice', message, showing(text));
  }
  if (removed.length > 0) return;

  const report = (code: Code, change: string): void =>
    comparison.report(code, `${label} ${change}`);
  const text = refused.find((each) => !each.startsWith('-')) ?? refused[0];
  const range = rangeOf(before, after);
  const misread = findMisread(before, after);
  const base = after.traits?.base;
  if (base !== undefined && (before.traits?.base ?? base) !== base) {
    report('changed-meaning', `now reads KB in base ${base}`);
  } else if (misread !== undefined && text === undefined) {
    const isClamped = range && after.bounds?.clamp && valueOf(before, misread) === Number(misread);
    if (isClamped) report('narrower-range', `is now clamped to ${range}`);
    else report('changed-meaning', `now reads ${quote(misread)} in another way`);
  }
  const lostText = text ?? lostByUnion(before, after);
  const lostJson = lostByJson(comparison, param, before, after);
  // A config file's paths are relative to the file, and a variable's list of paths is split at `:`.
  const isSplit = (param.multiple || param.nargs !== 1) && param.envvars.length > 0;
  if (text !== undefined && range) {
    comparison.reportIfUsed('narrower-range', `${label} is now limited to ${range}`, showing(text));
  } else if (lostText !== undefined) {
    const message = `${label} no longer accepts values such as ${quote(lostText)}`;
    comparison.reportIfUsed('changed-type', message, text === undefined ? text : showing(text));
  } else if (lostJson !== undefined) {
    report('changed-type', `refuses JSON that it took: ${escapeControls(lostJson)}`);
  } else if (misread === undefined && mayRefuse(before, after)) {
    const change = `is now checked in another way (${after.name}), and may refuse what it took`;
    report('changed-type', change);
  } else if (isPath(before) !== isPath(after) && (isSplit || isConfigured(param))) {
    report('changed-meaning', `is ${isPath(after) ? 'now' : 'no longer'} read as a path`);
  }
}

/** A tuple is compared word by word. */
export function compareTypes(comparison: Comparison, before: Param, after: Param): void {
  if (before.nargs === 0 || after.nargs === 0) return;
  const places = before.type.members ?? after.type.members ?? [before.type];
  for (const place of places.keys()) compareType(comparison, before, after, place);
}
