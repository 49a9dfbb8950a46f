import type { Formula } from '../../../core/constraints/analysis/formula.js';
import type { ParamDescription } from '../description/format.js';
import { endings, successorOf, UNNAMED, type Chain } from './path.js';
import { Witness } from './witness.js';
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

/** One command in two versions. */
export class Comparison {
  /** The parameters of the later version whose new arity has been reported. */
  readonly reshaped = new Set<ParamDescription>();
  /** Words now go to other arguments, so no line can be trusted to show any one change. */
  hasMovedWords = false;
  private readonly cache = new Map<Chain, Witness>();
  private ways: readonly Chain[] | undefined;

  constructor(
    readonly before: Chain,
    readonly after: Chain,
    private readonly changes: BreakingChange[],
  ) {}

  /** The comparison of another command, whose changes join those of this one. */
  of(before: Chain, after: Chain): Comparison {
    const other = new Comparison(before, after, this.changes);
    other.hasMovedWords = this.hasMovedWords;
    return other;
  }

  private get path(): string {
    return this.before.flatMap(({ name }) => (name === UNNAMED ? [] : name)).join(' ');
  }

  report(code: BreakingChange['code'], message: string, example?: readonly string[]): void {
    const shown = example && !this.hasMovedWords && { example };
    this.changes.push({ code, command: this.path, message, ...shown });
  }

  /** Whether a group above has had this very change, as it does when it passes a setting down. */
  isInherited(message: string): boolean {
    const path = `${this.path} `;
    return this.changes.some(
      (each) => each.message === message && path.startsWith(`${each.command} `),
    );
  }

  witness(chain: Chain): Witness {
    if (!this.cache.has(chain)) this.cache.set(chain, new Witness(chain, this.after.slice(0, 1)));
    return this.cache.get(chain) as Witness;
  }

  /** A witness for each way on to a command that can run, made only when it is reached. */
  *witnesses(isWanted: (chain: Chain) => boolean = () => true): Generator<Witness> {
    // A line through a subcommand that is still there is refused for this change and no other.
    const survives = (chain: Chain): number => Number(successorOf(chain, this.after) !== undefined);
    this.ways ??= endings(this.before).sort((a, b) => survives(b) - survives(a));
    for (const chain of this.ways) if (isWanted(chain)) yield this.witness(chain);
  }

  /** An accepted line in `wanted`; `none` if there is provably no such line. */
  example(
    wanted: (witness: Witness) => Formula,
    uses?: ReadonlyMap<ParamDescription, Use>,
    wording?: Wording,
    isWanted?: (chain: Chain) => boolean,
  ): readonly string[] | 'none' | undefined {
    let verdict: 'none' | undefined = 'none';
    for (const witness of this.witnesses(isWanted)) {
      const model = witness.find(wanted(witness));
      const argv = witness.write(model, uses, wording);
      if (argv) return argv;
      if (model !== 'none') verdict = undefined;
    }
    return verdict;
  }

  /** Reports a change that a line can show, unless no accepted line could ever have met it. */
  reportShown(
    code: BreakingChange['code'],
    message: string,
    example: readonly string[] | 'none' | undefined,
    isRefused = true,
  ): void {
    if (example !== 'none') this.report(code, message, isRefused ? example : undefined);
  }
}
