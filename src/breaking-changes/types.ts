import { wordBounds } from '../compile/metavars.js';
import type { ParamDescription, TypeDescription } from '../description/format.js';
import { quote } from '../text/escape.js';
import type { Comparison } from './comparison.js';
import { arity } from './path.js';
import { accepts, kindOf, probes } from './texts.js';
import { using } from './using.js';
import { sampleOf } from './write-line.js';

function compareType(
  comparison: Comparison,
  param: ParamDescription,
  before: TypeDescription,
  after: TypeDescription,
  place?: number,
): void {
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
    comparison.reportShown(
      'removed-choice',
      `${param.label} no longer accepts ${quote(text)}${param.default?.value === text ? ', which was its default' : ''}`,
      showing(text),
    );
  }
  if (removed.length > 0) return;
  if (kindOf(before) === kindOf(after) && before.traits?.base !== after.traits?.base) {
    comparison.report(
      'changed-meaning',
      `${param.label} now reads KB in base ${String(after.traits?.base)}`,
    );
  }

  const [text] = refused.toSorted((a, b) => Number(a.startsWith('-')) - Number(b.startsWith('-')));
  const range =
    after.bounds && kindOf(before) === kindOf(after)
      ? `${wordBounds(after.bounds)}${(after.bounds.step ?? 1) > 1 ? `, in steps of ${String(after.bounds.step)}` : ''}`
      : undefined;
  if (text !== undefined) {
    const message = range
      ? `${param.label} is now limited to ${range}`
      : `${param.label} no longer accepts values such as ${quote(text)}`;
    comparison.reportShown(range ? 'narrower-range' : 'changed-type', message, showing(text));
  } else if (
    range &&
    after.bounds?.clamp &&
    probes(before, after).some(
      (each) => accepts(unclamped(before), each) && !accepts(unclamped(after), each),
    )
  ) {
    comparison.report('narrower-range', `${param.label} is now clamped to ${range}`);
  } else if (accepts(after, 'no type but text takes this') === undefined) {
    const demands = ['exists', 'readable', 'writable'].some(
      (trait) => after.traits?.[trait] && !before.traits?.[trait],
    );
    const isOther =
      (before.name !== after.name && kindOf(after) !== 'path') ||
      before.traits?.mode !== after.traits?.mode ||
      (after.custom && !before.custom);
    if (demands || isOther) {
      comparison.report(
        'changed-type',
        `${param.label} is now checked in another way (${after.name}), and may refuse what it took`,
      );
    }
  }
}

const unclamped = (type: TypeDescription): TypeDescription => ({
  ...type,
  bounds: { ...type.bounds, clamp: false },
});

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
