// The scanner's state: its place in a command line, and the line's parts. `Open` ones may still grow.
import type { CommandSpec, PluginContext } from '../model/command.js';
import { emptyDiagnostics } from '../model/diagnostics.js';
import type { Line, Occurrence, Scanned, Segment, Word } from '../model/line.js';
import type { Messages } from '../model/messages.js';
import type { ParamSpec } from '../model/param.js';
import type { Problem, ProblemCode, Span } from '../model/problem.js';

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** A word that is neither an option nor an option's value. */
export interface Operand extends Word {
  readonly at: Span;
  /**
   * `orphan`: it follows an unknown option, and may be its value.
   * `ignored`: it is an unknown option.
   */
  readonly role?: 'orphan' | 'ignored' | undefined;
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

/** A scan in progress: the line so far, and where the reading stands. */
export class Cursor implements Scanned {
  readonly diagnostics = emptyDiagnostics();
  readonly line: OpenLine;
  segment: OpenSegment;
  index = 0;
  /** An argument has ended this command's options, as `allowInterspersed` is off. */
  afterOptions = false;
  /** The index of the word after an unknown option, which may be its value. */
  orphanAt: number | undefined;
  /** The index of the next word that a variadic option left to the arguments: `--ids 1 2 FILE`. */
  leftOver: number | undefined;
  /** An option at the end of the line that could take another word. */
  open: OpenOccurrence | undefined;
  /** The words at the end of the line that begin a longer name among these routes. */
  unfinished: { readonly spec: CommandSpec; readonly words: string } | undefined;

  constructor(
    root: CommandSpec,
    readonly argv: readonly string[],
    /** The line is being completed, so more words may yet follow. */
    readonly partial: boolean,
    /** Without it, no plug-in is looked for. */
    readonly surroundings: PluginContext | undefined,
    /** If a secret may be on the line: the indexes of the unclaimed words that need no masking. */
    private readonly safeToShow?: ReadonlySet<number>,
  ) {
    this.line = { argv, segments: [], unclaimed: [] };
    this.segment = this.begin(root, undefined);
  }

  get spec(): CommandSpec {
    return this.segment.spec;
  }

  get afterDashes(): boolean {
    return this.line.dashesAt !== undefined;
  }

  get messages(): Messages {
    return this.spec.settings.messages;
  }

  /** The command has subcommands or verbs, and none is chosen yet. */
  get needsRoute(): boolean {
    return this.spec.routes !== undefined && this.segment.verb === undefined;
  }

  begin(spec: CommandSpec, parent: OpenSegment | undefined): OpenSegment {
    const start = this.index;
    this.segment = { spec, parent, start, occurrences: [], operands: [], variadics: [], extra: [] };
    this.line.segments.push(this.segment);
    this.afterOptions = false;
    return this.segment;
  }

  /** Keeps a parameter from being reported as missing, since the user may have meant to give it. */
  excuse(param: ParamSpec | undefined): void {
    if (param) this.diagnostics.excused.add(param);
  }

  /** Notes that no parameter took a word, which may then have to be masked. Gives its place. */
  unclaim(index: number): Span {
    const { at } = wholeWord(this.argv, index);
    this.line.unclaimed.push(at);
    return at;
  }

  /** Whether a word that no parameter took has to be masked. */
  hides(index: number): boolean {
    return this.safeToShow?.has(index) === false;
  }

  /** Past an unknown command, nothing can be judged, so nothing is reported. */
  report(code: ProblemCode, message: string, details?: Partial<Problem>): void {
    if (this.line.lostAt !== undefined) return;
    this.diagnostics.problems.push({ code, message, params: [], ...details });
  }
}
