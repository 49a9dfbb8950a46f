import type { CommandSpec } from '../model/command.js';
import type { Problem } from '../model/problem.js';
import {
  emptyLine,
  emptySegment,
  type Line,
  type Occurrence,
  type Segment,
} from '../model/line.js';

/** A scan in progress: the line so far, and where the reading stands. */
export class Cursor {
  readonly line: Line;
  segment: Segment;
  index = 0;
  /** A `--` has been passed. */
  afterDashes = false;
  /** An argument has ended this command's options, as `allowInterspersed` is off. */
  afterOptions = false;
  /** The word after an unknown option. */
  suspect: number | undefined;
  /** An option at the end of the line that could take another word. */
  open: Occurrence | undefined;
  /** The words at the end of the line that begin a longer name among these routes. */
  unfinished: { readonly spec: CommandSpec; readonly words: string } | undefined;

  constructor(
    root: CommandSpec,
    readonly argv: readonly string[],
    /** The line is being completed, so more words may yet follow. */
    readonly partial: boolean,
  ) {
    this.line = emptyLine(argv);
    this.segment = this.begin(root, undefined);
  }

  get spec(): CommandSpec {
    return this.segment.spec;
  }

  /** The command has subcommands or verbs, and none is chosen yet. */
  get needsRoute(): boolean {
    return this.spec.routes !== undefined && this.segment.verb === undefined;
  }

  begin(spec: CommandSpec, parent: Segment | undefined): Segment {
    this.segment = emptySegment(spec, parent, this.index);
    this.line.segments.push(this.segment);
    this.afterOptions = false;
    return this.segment;
  }

  /** Past an unknown command, nothing can be judged, so nothing is reported. */
  report(problem: Problem): void {
    if (this.line.lostAt === undefined) this.line.problems.push(problem);
  }
}
