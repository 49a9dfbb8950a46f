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

/** One way to put a line right, by the keys of its parameters. A key in both gets a new value. */
export interface Repair {
  readonly add: readonly string[];
  /** Each has to go from every source that gives it. */
  readonly remove: readonly string[];
}

/** One thing that is wrong with a command line. */
export interface Problem {
  readonly code: ProblemCode;
  readonly message: string;
  /** The keys of the parameters involved. */
  readonly params: readonly string[];
  /** What to do next. */
  readonly tip?: string | undefined;
  /** The tip's alternatives as data, in its order. Each, applied whole, satisfies every rule. */
  readonly repairs?: readonly Repair[] | undefined;
  /** @internal Where the carets go. */
  readonly at?: readonly Span[];
}

/** @internal Orders problems as they come on the line. Those with no place in it come last. */
export function placeOf({ at }: Problem): number {
  return at?.[0]?.index ?? Number.MAX_SAFE_INTEGER;
}
