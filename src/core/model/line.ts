// A command line once it is scanned. Only the scanner changes one, through `parsing/cursor.ts`.
import type { CommandSpec, Verb } from './command.js';
import type { Diagnostics } from './diagnostics.js';
import type { Form, ParamSpec } from './param.js';
import type { Span } from './problem.js';

/** Text for a parameter, with its place if it came from argv. */
export interface Word {
  readonly text: string;
  readonly at?: Span | undefined;
}

/** One use of a parameter. */
export interface Occurrence {
  readonly param: ParamSpec;
  readonly words: readonly Word[];
  /** The spelling used, and where. */
  readonly form?: Form | undefined;
  readonly typed?: string | undefined;
  readonly at?: Span | undefined;
  /** The key that it gives an option such as `--env.*`: `A` for `--env.A`. */
  readonly member?: string | undefined;
  /** Its words are the items of a list in a config file, however many there are. */
  readonly isList?: boolean | undefined;
  /** It has too few or too many words, which is already reported. */
  readonly broken?: boolean;
}

/** The part of a line that belongs to one command. */
export interface Segment {
  readonly spec: CommandSpec;
  readonly parent: Segment | undefined;
  /** Where its words start in argv. */
  readonly start: number;
  /** Uses of its own parameters, a global option's included wherever it was typed. */
  readonly occurrences: readonly Occurrence[];
  /**
   * The occurrences of all its arguments, should optional ones have to give their words to required
   * ones: `[SRC] DEST` with one word. They hold only if no other source gives what is required.
   */
  readonly shifted?: readonly Occurrence[] | undefined;
  /** It is a default command, and its name is not on the line. */
  readonly isImplicit?: boolean;
  /** Words that no parameter took. */
  readonly extra: readonly string[];
  readonly verb?: Verb | undefined;
  /** The name of the subcommand or verb that follows. */
  readonly next?: string | undefined;
}

/** A command line, split among commands and parameters. No text is converted yet. */
export interface Line {
  readonly argv: readonly string[];
  /** The commands on the line, in order. */
  readonly segments: readonly Segment[];
  /** Text that no parameter took and that may be a misplaced secret. It is never printed. */
  readonly unclaimed: readonly Span[];
  /** The option that ended the reading, such as `--help`. */
  readonly halt?: { readonly segment: Segment; readonly param: ParamSpec };
  /** Where the `--` that ended the options stands. */
  readonly dashesAt?: number;
  /** The word after which nothing could be understood. */
  readonly lostAt?: number;
  /** The last command was given nothing to do, and its help is the best answer. */
  readonly wantsHelp?: boolean;
}

/** A line, and what the scanner found wrong with it. */
export interface Scanned {
  readonly line: Line;
  readonly diagnostics: Diagnostics;
}

/** The segment of a command for which nothing was typed. */
export function emptySegment(spec: CommandSpec, parent: Segment | undefined): Segment {
  return { spec, parent, start: 0, occurrences: [], extra: [] };
}
