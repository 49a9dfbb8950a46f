import type { CommandSpec, Verb } from './command.js';
import type { Form, ParamSpec } from './param.js';
import type { Problem, Span } from './problem.js';

/** Text for a parameter, with its place if it came from argv. */
export interface Word {
  readonly text: string;
  readonly at?: Span | undefined;
}

/** A word that is neither an option nor an option's value. */
export interface Operand extends Word {
  readonly at: Span;
  /**
   * `suspect`: it follows an unknown option, and may be its value.
   * `ignored`: it is an unknown option.
   */
  readonly role?: 'suspect' | 'ignored' | undefined;
}

/** One use of a parameter. */
export interface Occurrence {
  readonly param: ParamSpec;
  readonly words: Word[];
  /** The spelling used, and where. */
  readonly form?: Form | undefined;
  readonly typed?: string | undefined;
  readonly at?: Span | undefined;
  /** Its words are the items of a list in a config file, however many there are. */
  readonly isList?: boolean | undefined;
  /** It has too few or too many words, which is already reported. */
  broken?: boolean;
}

/** The part of a line that belongs to one command. */
export interface Segment {
  readonly spec: CommandSpec;
  readonly parent: Segment | undefined;
  /** Where its words start in argv. */
  readonly start: number;
  /** Uses of its own parameters, a global option's included wherever it was typed. */
  readonly occurrences: Occurrence[];
  readonly operands: Operand[];
  /** The variadic options typed here, which may have to hand words back. */
  readonly variadics: Occurrence[];
  /** Words that no parameter took. */
  extra: readonly string[];
  verb?: Verb | undefined;
  /** The name of the subcommand or verb that follows. */
  next?: string | undefined;
}

/** A command line, split among commands and parameters. No text is converted yet. */
export interface Line {
  readonly argv: readonly string[];
  /** The commands on the line, in order. */
  readonly segments: Segment[];
  readonly problems: Problem[];
  /** Parameters that may only look missing, because of a problem that is already reported. */
  readonly excused: Set<ParamSpec>;
  /** Text that may be a misplaced secret, since no parameter took it. */
  readonly unclaimed: Span[];
  /** The option that ended the reading, such as `--help`. */
  halt?: { readonly segment: Segment; readonly param: ParamSpec };
  /** The word after which nothing could be understood. */
  lostAt?: number;
  /** The last command was given nothing to do, and its help is the best answer. */
  wantsHelp?: boolean;
}

export function emptyLine(argv: readonly string[]): Line {
  return { argv, segments: [], problems: [], excused: new Set(), unclaimed: [] };
}

export function emptySegment(
  spec: CommandSpec,
  parent: Segment | undefined,
  start: number,
): Segment {
  return { spec, parent, start, occurrences: [], operands: [], variadics: [], extra: [] };
}

export function wholeWord(argv: readonly string[], index: number): Operand {
  const text = argv[index] ?? '';
  return { text, at: { index, start: 0, end: text.length } };
}

/** The segment that a parameter belongs to: this one, or for a global option one above it. */
export function ownerOf(segment: Segment, param: ParamSpec): Segment {
  return param.global && segment.parent && segment.spec.globals.includes(param)
    ? ownerOf(segment.parent, param)
    : segment;
}
