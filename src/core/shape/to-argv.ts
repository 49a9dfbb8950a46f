// From a value back to what a user would type for it.
import type { Occurrence } from '../model/line.js';
import type { TypeSpec } from '../model/param-type.js';
import { formOf, isPositional, offFormOf, valueFormOf, type ParamSpec } from '../model/param.js';
import { sameValue } from '../model/rule.js';
import type { Shape } from '../model/shape.js';
import { valueText } from '../text/value.js';
import { constantIn } from './shape-of.js';

/** The items of a list or a set. A default may be written as the text that holds them. */
export function itemsOf(value: unknown): readonly unknown[] | undefined {
  if (value instanceof Set) return [...(value as Set<unknown>)];
  return Array.isArray(value) ? value : undefined;
}

/** The text that a type reads as this value: for a choice, its key. */
export function scalarText(type: TypeSpec, value: unknown): string {
  const choice = type.choices?.find((each) => sameValue(each.value, value));
  if (choice) return choice.text;
  if (type.kind === 'duration' && typeof value === 'number') return `${value}ms`;
  const items = itemsOf(value);
  if (!items) return valueText(value);
  if (type.takesJson) {
    return JSON.stringify(items, (_, each: unknown) =>
      typeof each === 'bigint' ? String(each) : each,
    );
  }
  const texts = (values: readonly unknown[]): string[] =>
    values.map((item) => scalarText(type.item ?? type, item));
  if (type.kind === 'keyValue') return [items[0], ...texts(items.slice(1))].join('=');
  return texts(items).join(String(type.traits?.separator ?? ','));
}

function wordsOf(shape: Shape, value: unknown): string[] {
  const items = itemsOf(value);
  if (shape.kind === 'tuple' && items) {
    return items.flatMap((item, place) => wordsOf(shape.items[place] ?? shape.rest ?? shape, item));
  }
  if (shape.kind === 'list' && shape.of === 'words') {
    return (items ?? [value]).flatMap((item) => wordsOf(shape.item, item));
  }
  return ['type' in shape && shape.type ? scalarText(shape.type, value) : valueText(value)];
}

function usesOf(param: ParamSpec, shape: Shape, value: unknown): Occurrence[] {
  const form = valueFormOf(param);
  switch (shape.kind) {
    case 'either': {
      // Where an optional value is text, typing that text says more.
      const isBare = shape.when === 'bare' && typeof value !== 'string';
      if (!sameValue(value, shape.constant) || !(isBare || shape.when === 'off')) {
        return usesOf(param, shape.otherwise, value);
      }
      return [{ param, form: isBare ? form : offFormOf(param), words: [] }];
    }
    case 'record':
      return Object.entries(value as object).flatMap(([member, each]) =>
        usesOf(param, shape.value, each).map((use) => ({ ...use, member })),
      );
    case 'count':
      if (value === 0) break;
      return Array.from({ length: Number(value) }, () => ({ param, form, words: [] }));
    case 'list':
      if (shape.of !== 'uses') break;
      return (itemsOf(value) ?? [value]).flatMap((item) => usesOf(param, shape.item, item));
  }
  return [{ param, form, words: wordsOf(shape, value).map((text) => ({ text })) }];
}

/**
 * The uses that give a parameter this value. A flag with no spelling for it gets an attached word,
 * as in `--watch=false`, which only `flagValues` accepts.
 */
export function usesFor(param: ParamSpec, value: unknown): Occurrence[] {
  const form =
    param.nargs === 0 && formOf(param.forms.filter((each) => sameValue(each.value, value)));
  return form ? [{ param, form, words: [] }] : usesOf(param, param.shape, value);
}

/** A value as the items of an answer or an environment variable, which `fromText` reads back. */
export function toTexts(param: ParamSpec, value: unknown): string[] {
  if (param.nargs === 0) return [scalarText(param.type, value)];
  return usesOf(param, param.shape, value).flatMap(({ form, member, words }) => {
    const texts = words.map(({ text }) => text);
    if (member !== undefined) return `${member}=${texts.join(' ')}`;
    if (texts.length > 0) return texts;
    if (form?.value === false) return form.text;
    return constantIn(param.shape, 'bare') ? valueText(value) : [];
  });
}

/** The words on a command line that make one use. Each value goes through `show`. */
export function toArgv(
  { param, form, typed, member, words }: Occurrence,
  show: (text: string) => string = String,
): string[] {
  const texts = words.map(({ text }) => show(text));
  if (isPositional(param)) return texts;
  const spelling =
    member === undefined
      ? (typed ?? form?.text ?? param.label)
      : (form?.text ?? param.label).slice(0, -1) + member;
  const [first, ...rest] = texts;
  if (first === undefined) return [spelling];
  // A word that starts with a dash is safe only when attached. Lists add up, so each can be.
  const isDashed = words.map(({ text }) => /^-./s.test(text));
  const isOpenList = typeof param.nargs === 'string';
  if (isOpenList && !param.multiple && !param.type.members && isDashed.includes(true)) {
    return texts.map((text) => `${spelling}=${text}`);
  }
  const mustAttach = param.nargs === 0 || constantIn(param.shape, 'bare') !== undefined;
  const isAttached = mustAttach || (isDashed[0] && !(isOpenList && rest.length > 0));
  return isAttached ? [`${spelling}=${first}`, ...rest] : [spelling, ...texts];
}
