// The parts of a line while the scanner is still filling them in.
import type { Line, Occurrence, Segment, Word } from '../model/line.js';
import type { ParamSpec } from '../model/param.js';
import type { Span } from '../model/problem.js';

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** A word that is neither an option nor an option's value. */
export interface Operand extends Word {
  readonly at: Span;
  /**
   * `suspect`: it follows an unknown option, and may be its value.
   * `ignored`: it is an unknown option.
   */
  readonly role?: 'suspect' | 'ignored' | undefined;
}

export interface OpenOccurrence extends Mutable<Occurrence> {
  readonly words: Word[];
}

export interface OpenSegment extends Mutable<Segment> {
  readonly parent: OpenSegment | undefined;
  readonly occurrences: OpenOccurrence[];
  readonly operands: Operand[];
  /** The variadic options with separate values, the last of which an argument may need. */
  readonly variadics: OpenOccurrence[];
}

export interface OpenLine extends Mutable<Line> {
  readonly segments: OpenSegment[];
  /** Until the scan ends, all that no parameter took, whether or not a secret is in play. */
  unclaimed: Span[];
}

export function wholeWord(argv: readonly string[], index: number): Operand {
  const text = argv[index] ?? '';
  return { text, at: { index, start: 0, end: text.length } };
}

/**
 * The segment that a parameter belongs to. It is one above for a global option, and for a group's
 * option among the words of its unnamed default command.
 */
export function ownerOf(segment: OpenSegment, param: ParamSpec): OpenSegment {
  const { spec, parent } = segment;
  const mayBeAbove = parent && (param.global || spec.definition.isUnnamed);
  return mayBeAbove && param !== spec.helpFlag && !spec.params.includes(param)
    ? ownerOf(parent, param)
    : segment;
}

/** The nearest command, from this one up, that takes the words after `--`. */
export function passThroughOwner(segment: OpenSegment | undefined): OpenSegment | undefined {
  return !segment || segment.spec.passThrough ? segment : passThroughOwner(segment.parent);
}
