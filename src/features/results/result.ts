// A handler's result as data: checked against its schema, and worded as text.
import { withDefinitionSite } from '../../core/compile/defined-at.js';
import { DefinitionError } from '../../core/model/errors.js';
import type { CommandRun } from '../../core/model/run-state.js';
import type { Outcome } from '../../core/model/session.js';
import { within } from '../../core/resolve/current-context.js';
import { valueText } from '../../core/text/value.js';
import { check, type StandardSchema } from '../../core/types/standard-schema.js';
import { ownResultOf, resultSpecOf, type ResultSpec } from './define.js';
import { toJson } from './json.js';

/** Checks and words the result of one command, or each item of its stream. */
export class ResultForm {
  /** Undefined for a command that does not say that it returns data. */
  readonly returns: ResultSpec | undefined;
  private readonly isInherited: boolean;

  constructor(readonly level: CommandRun) {
    this.returns = resultSpecOf(level.spec);
    this.isInherited = !ownResultOf(level.spec);
  }

  /** Under a group's `returns`, a subcommand may well have no result. */
  private describes(value: unknown): boolean {
    return value !== undefined || !this.isInherited;
  }

  /** What the schema makes of a value. A mismatch is the author's mistake. */
  async checked(value: unknown): Promise<unknown> {
    const { ctx, spec } = this.level;
    const schema = this.returns?.schema as StandardSchema | undefined;
    if (!schema || !this.describes(value)) return value;
    const verdict = await within(ctx, () => check(schema, value));
    if (!verdict.issues) return verdict.value;
    const reasons = verdict.issues.map(({ message, path = [] }) => {
      const place = path
        .map((step) => String(typeof step === 'object' ? step.key : step))
        .join('.');
      return place ? `${place}: ${message}` : message;
    });
    const error = new DefinitionError(
      `the result of '${ctx.commandPath}' does not fit its schema: ${reasons.slice(0, 5).join('; ')}`,
    );
    throw withDefinitionSite(error, spec.definition);
  }

  /** What a person is shown for a checked value, with its line break. Empty if nothing. */
  async text(value: unknown, indent?: number): Promise<string> {
    const { returns, level } = this;
    if (!returns || !this.describes(value)) return '';
    const { text: word } = returns;
    if (!word) return value === undefined ? '' : `${toJson(value, indent)}\n`;
    const text = await within(level.ctx, () => word(value as never, level.ctx));
    return text === undefined ? '' : `${valueText(text)}\n`;
  }
}

/** Whether a run ended with nothing to report, so that the code which reports need not be loaded. */
export function isClean({ errors, unwritten, exitCodeSet }: Outcome): boolean {
  return errors.length + unwritten.length === 0 && exitCodeSet === 0;
}
