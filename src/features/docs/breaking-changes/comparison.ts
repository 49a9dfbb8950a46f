// What every check is given: one command in two versions, a way to report, and example lines.
import { all, type Formula } from '../../../core/constraints/analysis/formula.js';
import { AcceptedLines } from './accepted-lines.js';
import { counterpartCommand } from './counterpart.js';
import { memoized, subtreeOf, UNNAMED, wordsOf, type Command, type Param } from './tree.js';
import type { Use, Wording } from './write-line.js';

/** A change that may break someone who uses a program. */
export interface BreakingChange {
  readonly code:
    | 'removed-command'
    | 'removed-alias'
    | 'removed-parameter'
    | 'removed-spelling'
    | 'removed-variable'
    | 'removed-choice'
    | 'new-requirement'
    | 'narrower-range'
    | 'changed-type'
    | 'changed-arity'
    | 'changed-default'
    | 'changed-meaning'
    | 'tighter-rule'
    | 'stricter-parsing'
    | 'removed-tool'
    | 'removed-input'
    | 'changed-output'
    | 'undecided';
  /** The command's path in the earlier version: `git remote add`. */
  readonly command: string;
  readonly message: string;
  /** An argv that the earlier version accepted and the later one refuses. */
  readonly example?: readonly string[];
}

export type Code = BreakingChange['code'];

/** An argv; `none` if there is provably no such line; undefined if none could be made up. */
export type Example = readonly string[] | 'none' | undefined;

export class Comparison {
  /** The parameters of the later version whose new arity has been reported. */
  readonly reshaped = new Set<Param>();
  /** Words now go to other arguments, so no line can be trusted to show any one change. */
  hasMovedWords: boolean;
  /** The lines of the earlier version that end at this command, or at one below it. */
  readonly linesTo: (command: Command) => AcceptedLines;
  private readonly messages = new Set<string>();
  private runnable: readonly Command[] | undefined;

  constructor(
    readonly before: Command,
    readonly after: Command,
    private readonly changes: BreakingChange[],
    private readonly group?: Comparison,
  ) {
    this.hasMovedWords = group?.hasMovedWords ?? false;
    this.linesTo = memoized((command) => new AcceptedLines(command, after));
  }

  /** The comparison of a command below this one. */
  below(before: Command, after: Command): Comparison {
    return new Comparison(before, after, this.changes, this);
  }

  report(code: Code, message: string, example?: Example): void {
    const names = this.before.path.map(({ name }) => name).filter((name) => name !== UNNAMED);
    const shown = typeof example === 'object' && !this.hasMovedWords && { example };
    this.changes.push({ code, command: names.join(' '), message, ...shown });
    this.messages.add(message);
  }

  /** Whether this very change was reported here or for a group above, which passes it down. */
  hasReported(message: string): boolean {
    return this.messages.has(message) || this.group?.hasReported(message) === true;
  }

  reportOnce(code: Code, message: string): void {
    if (!this.hasReported(message)) this.report(code, message);
  }

  /**
   * Reports a change, unless the earlier version provably accepted no line that it affects.
   * The example is left out where the later version may find another way to read it.
   */
  reportIfUsed(code: Code, message: string, example: Example, isRefused = true): void {
    if (example !== 'none') this.report(code, message, isRefused ? example : undefined);
  }

  /** The commands, from this one down, that can end a line on which this one's rules apply. */
  get endings(): readonly Command[] {
    const canEnd = ({ path, verbs, needsCommand, defaultCommand }: Command): boolean =>
      !path.slice(this.before.path.length).some((each) => each.foreign || each.standalone) &&
      (verbs.length > 0 || (!needsCommand && defaultCommand === undefined));
    // A line through a subcommand that is gone would be refused for that reason too.
    const isGone = (command: Command): number => Number(!counterpartCommand(command, this.after));
    return (this.runnable ??= subtreeOf(this.before)
      .filter(canEnd)
      .sort((a, b) => isGone(a) - isGone(b)));
  }

  /** A line in `wanted` that the earlier version accepts. */
  example(
    wanted: (lines: AcceptedLines) => Formula,
    wording?: Wording,
    endings = this.endings,
  ): Example {
    let verdict: Example = 'none';
    for (const ending of endings) {
      const lines = this.linesTo(ending);
      const model = lines.find(wanted(lines));
      const argv = lines.write(model, wording);
      if (argv) return argv;
      if (model !== 'none') verdict = undefined;
    }
    return verdict;
  }

  /** A line that uses a parameter in this way. One that `isFull` has no room for a stray word. */
  exampleOf(use: Use, isFull = false): Example {
    const { param, value, spelling = param.label } = use;
    if (!param.answers) {
      const filled = isFull ? this.before.arguments : [];
      return this.example(
        (lines) => all([lines.giving(param, value), ...filled.map((each) => lines.given(each))]),
        { use },
      );
    }
    // An option such as `--version` needs nothing else on the line. But a group would take it from
    // its unnamed default command, and a group's arguments would take the names before it.
    const { name, parent } = this.before;
    if (name === UNNAMED || parent?.path.some((group) => group.arguments.length > 0)) {
      return undefined;
    }
    const words = use.words ?? (param.nargs === 0 ? [] : param.type.choices?.slice(0, 1));
    return words && [...wordsOf(this.before).filter(Boolean), spelling, ...words];
  }
}

/** Two items that both lists hold and that have changed places, in their earlier order. */
export function firstSwap<T>(before: readonly T[], after: readonly T[]): [T, T] | undefined {
  const kept = [...new Set(before)].filter((item) => after.includes(item));
  const now = [...new Set(after)].filter((item) => kept.includes(item));
  const place = kept.findIndex((item, index) => item !== now[index]);
  return place < 0 ? undefined : [kept[place] as T, now[place] as T];
}
