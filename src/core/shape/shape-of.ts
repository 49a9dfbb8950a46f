// Builds the shape of a parameter's value, and answers simple questions about one.
import type { TypeSpec } from '../model/param-type.js';
import type { EitherShape, ListShape, Shape } from '../model/shape.js';

/** What a definition says about a value. */
export interface ValueLayout {
  readonly type: TypeSpec;
  readonly isCounter?: boolean | undefined;
  /** The `nargs` that makes each use a list of words. */
  readonly words?: number | '+' | '*' | undefined;
  readonly multiple?: boolean | undefined;
  /** It is declared as `--env.*`. */
  readonly isFamily?: boolean | undefined;
  readonly optionalValue?: unknown;
  readonly offValue?: unknown;
}

function list(of: ListShape['of'], item: Shape, type: TypeSpec | undefined): ListShape {
  return { kind: 'list', of, item, type, min: 0, max: undefined };
}

function orConstant(when: EitherShape['when'], constant: unknown, otherwise: Shape): Shape {
  return constant === undefined ? otherwise : { kind: 'either', when, constant, otherwise };
}

/** The shape of the value that a type gives. */
export function shapeOfType(type: TypeSpec): Shape {
  const { members, rest, item, kind } = type;
  if (members) {
    return {
      kind: 'tuple',
      type,
      items: members.map(shapeOfType),
      rest: rest && shapeOfType(rest),
    };
  }
  if (item && kind !== 'keyValue') return list('pieces', shapeOfType(item), type);
  return { kind: 'scalar', type };
}

export function shapeOf(layout: ValueLayout): Shape {
  const { type, words, multiple } = layout;
  if (layout.isCounter) return { kind: 'count', type };
  const arraySchema = type.collect && type;
  let shape = shapeOfType(type);
  if (words !== undefined) {
    const count = typeof words === 'number' ? words : undefined;
    const min = count ?? Number(words === '+');
    shape = { ...list('words', shape, multiple ? undefined : arraySchema), min, max: count };
  }
  shape = orConstant('bare', layout.optionalValue, shape);
  if (multiple) shape = list('uses', shape, arraySchema);
  if (layout.isFamily) shape = { kind: 'record', value: shape };
  return orConstant('off', layout.offValue, shape);
}

/** The shape of a value that is spelled out, and is no constant. */
export function withoutConstants(shape: Shape): Exclude<Shape, EitherShape> {
  return shape.kind === 'either' ? withoutConstants(shape.otherwise) : shape;
}

/** The shape of what one use of a parameter gives. */
export function shapeOfUse(shape: Shape): Shape {
  if (shape.kind === 'either' && shape.when === 'off') return shapeOfUse(shape.otherwise);
  if (shape.kind === 'record') return shapeOfUse(shape.value);
  return shape.kind === 'list' && shape.of === 'uses' ? shape.item : shape;
}

/** What the off spelling gives, or the option typed bare, where there is such a constant. */
export function constantIn(shape: Shape, when: EitherShape['when']): EitherShape | undefined {
  const place = when === 'off' ? shape : shapeOfUse(shape);
  return place.kind === 'either' && place.when === when ? place : undefined;
}

/** Whether a value holds any number of items, each given on its own. */
export function holdsSeveral(shape: Shape): boolean {
  const value = withoutConstants(shape);
  return value.kind === 'record' || (value.kind === 'list' && value.of !== 'pieces');
}

/** Whether a value is any number of scalars. */
export function isOpenList(shape: Shape): boolean {
  const value = withoutConstants(shape);
  return (
    value.kind === 'list' &&
    value.max === undefined &&
    withoutConstants(value.item).kind === 'scalar'
  );
}

/** Whether one use is written as several words. */
export function takesSeveralWords(shape: Shape): boolean {
  const use = withoutConstants(shapeOfUse(shape));
  return use.kind === 'tuple' || (use.kind === 'list' && use.of === 'words');
}

/** The value of a parameter that nobody gave, if it is a collection. */
export function emptyValue(shape: Shape): object | undefined {
  const value = withoutConstants(shape);
  if (value.kind === 'record') return {};
  return value.kind === 'list' && value.of === 'uses' ? [] : undefined;
}
