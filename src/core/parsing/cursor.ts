import type { CommandSpec, PluginContext } from '../model/command.js';
import { emptyDiagnostics } from '../model/diagnostics.js';
import type { Scanned } from '../model/line.js';
import type { Messages } from '../model/messages.js';
import type { ParamSpec } from '../model/param.js';
import type { Problem, Span } from '../model/problem.js';
import { wholeWord, type OpenLine, type OpenOccurrence, type OpenSegment } from './open-line.js';

/** A scan in progress: the line so far, and where the reading stands. */
export class Cursor implements Scanned {
  readonly diagnostics = emptyDiagnostics();
  readonly line: OpenLine;
  segment: OpenSegment;
  index = 0;
  /** Where the `--` that ended the options stands. */
  dashesAt: number | undefined;
  /** An argument has ended this command's options, as `allowInterspersed` is off. */
  afterOptions = false;
  /** The word after an unknown option. */
  suspect: number | undefined;
  /** The next word of those that a variadic option of numbers has left to the arguments. */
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
    /** Given if a secret may be on the line: the words that are safe to show all the same. */
    private readonly harmless?: ReadonlySet<number>,
  ) {
    this.line = { argv, segments: [], unclaimed: [] };
    this.segment = this.begin(root, undefined);
  }

  get spec(): CommandSpec {
    return this.segment.spec;
  }

  get afterDashes(): boolean {
    return this.dashesAt !== undefined;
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
    return this.harmless?.has(index) === false;
  }

  /** Past an unknown command, nothing can be judged, so nothing is reported. */
  report(problem: Problem): void {
    if (this.line.lostAt === undefined) this.diagnostics.problems.push(problem);
  }
}
