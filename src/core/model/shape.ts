// What a parameter's value looks like, as one tree. `core/shape` has the functions over it.
import type { TypeSpec } from './param-type.js';

/** One word, which its type reads. */
export interface ScalarShape {
  readonly kind: 'scalar';
  readonly type: TypeSpec;
}

/** How often an option was typed: `-vvv`. Any other source gives the number itself. */
export interface CountShape {
  readonly kind: 'count';
  readonly type: TypeSpec;
}

/** Several words that one type reads together, each as a type of its own. */
export interface TupleShape {
  readonly kind: 'tuple';
  readonly type: TypeSpec;
  readonly items: readonly Shape[];
  /** The shape of any further words. */
  readonly rest: Shape | undefined;
}

export interface ListShape {
  readonly kind: 'list';
  /** Its items are `uses` (`-x a -x b`), `words` (`-x a b`) or `pieces` of a word (`-x a,b`). */
  readonly of: 'uses' | 'words' | 'pieces';
  readonly item: Shape;
  /** The type that has the whole list to read or check: `types.list`, or an array schema. */
  readonly type: TypeSpec | undefined;
  readonly min: number;
  readonly max: number | undefined;
}

/** Values by name: `--env.A 1 --env.B 2`. */
export interface RecordShape {
  readonly kind: 'record';
  readonly value: Shape;
}

/** A constant that is given by a spelling with no value, or else a value of another shape. */
export interface EitherShape {
  readonly kind: 'either';
  /** `off` is the spelling `--no-timeout`. `bare` is `--color` without its optional value. */
  readonly when: 'off' | 'bare';
  readonly constant: unknown;
  readonly otherwise: Shape;
}

export type Shape = ScalarShape | CountShape | TupleShape | ListShape | RecordShape | EitherShape;
