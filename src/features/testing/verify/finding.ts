/** Something wrong with a command's definition. */
export interface Finding {
  readonly code:
    | 'unsatisfiable'
    | 'unusable-parameter'
    | 'vacuous-constraint'
    | 'definition'
    | 'undecided'
    | 'bad-example';
  /** The command's path: `git remote add`. */
  readonly command: string;
  /** The keys of the parameters involved. */
  readonly params: readonly string[];
  readonly message: string;
}

/** A finding about the command that is being judged. */
export type Found = Omit<Finding, 'command'>;
