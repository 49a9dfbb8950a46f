/** What kind of mistake a {@link Problem} is. */
export type ProblemCode =
  | 'unknown-option'
  | 'ambiguous-option'
  | 'unknown-command'
  | 'missing-command'
  | 'missing-value'
  | 'unexpected-value'
  | 'extra-argument'
  | 'missing-parameter'
  | 'bad-value'
  | 'constraint'
  | 'bad-config';

/** Part of one word of argv. */
export interface Span {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

/** One thing that is wrong with a command line. */
export interface Problem {
  readonly code: ProblemCode;
  readonly message: string;
  /** The keys of the parameters involved. */
  readonly params: readonly string[];
  /** What to do next. */
  readonly tip?: string | undefined;
  /** @internal Where the carets go. */
  readonly at?: readonly Span[];
}

/** @internal Orders problems as they come on the line. Those with no place in it come last. */
export function placeOf({ at }: Problem): number {
  return at?.[0]?.index ?? Number.MAX_SAFE_INTEGER;
}
