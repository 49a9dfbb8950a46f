// Messages for the user on stderr, and the flags that choose how many are shown.
import { formatWithOptions, types } from 'node:util';
import { makeBuilder, type Builder } from '../../builders/builder.js';
import type { Facts } from '../../builders/inference/facts.js';
import type { None } from '../../builders/inference/gathered.js';
import { param } from '../../builders/items.js';
import { mutuallyExclusive } from '../../builders/rules.js';
import { valueless } from '../../core/compile/built-in-options.js';
import { defineFlag } from '../../core/compile/kinds.js';
import type { Item } from '../../core/model/command.js';
import { defaultMessages, type Messages } from '../../core/model/messages.js';
import { extension, type ParamSpec } from '../../core/model/param.js';
import type { Session } from '../../core/model/session.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { isSet } from '../../core/resolve/state.js';
import { currentSession } from '../../core/run/session.js';
import { escapeProse } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { style } from '../../core/text/style.js';
import { betweenQuestions } from '../prompts/keyboard.js';

type Verbosity = 'verbose' | 'quiet';

/** Marks the two flags of `verbosityOption`. */
const verbosity = /* @__PURE__ */ extension<Verbosity>('verbosity');

function verbosityOf({ resolution }: Session): Verbosity | undefined {
  const given = resolution?.states.find((state) => verbosity.of(state.param) && isSet(state));
  return given && verbosity.of(given.param);
}

/** Whether `-q` was given, or the run is only being completed or tried out. */
export function isQuiet(session: Session): boolean {
  return session.resilient || verbosityOf(session) === 'quiet';
}

function verbosityFlag(decl: string, level: Verbosity): readonly Item[] {
  return param(undefined, (_, scope): ParamSpec => {
    const config = { help: scope.settings.messages[`${level}Help`], global: true, eager: true };
    const flag = valueless(scope, (inner) => defineFlag(decl, config, inner));
    return {
      ...verbosity.on(flag, level),
      onEarlyValue(isOn, { session }) {
        if (isOn && level === 'verbose') session.showsCauses = true;
      },
    };
  });
}

/**
 * The global flags `-v, --verbose` and `-q, --quiet`, for `log`, `exec`, spinners and bars.
 * They exclude each other, and add nothing to `values`.
 */
export function verbosityOption(): Builder<
  None,
  Facts<Verbosity, 'loose' | 'global'>,
  [],
  ['verbose', 'quiet']
> {
  const items = [
    ...verbosityFlag('-v, --verbose', 'verbose'),
    ...verbosityFlag('-q, --quiet', 'quiet'),
  ];
  return makeBuilder([{ kind: 'group', constraint: mutuallyExclusive.hidden(), items }]);
}

/** The messages of the current run, if there is one. */
export function currentMessages(): Messages {
  return currentContext({ silent: true })?.settings.messages ?? defaultMessages;
}

/** A secret can be masked only if it is printed whole, and on one line. */
const WHOLE = { maxStringLength: null, breakLength: Infinity };

function write(level: keyof typeof log, message: readonly unknown[]): void {
  const session = currentSession();
  const chosen = verbosityOf(session);
  const isHidden =
    (level === 'debug' && chosen !== 'verbose') || (level === 'info' && chosen === 'quiet');
  if (isHidden || session.resilient) return;
  const parts = message
    // A stack is for the author, so only `debug` shows one.
    .map((part) => (level !== 'debug' && types.isNativeError(part) ? part.message : part))
    .map((part) => formatWithOptions(WHOLE, part));
  const text = escapeProse(mask(parts.join(' '), session));
  const m = currentMessages();
  const line = {
    debug: style.dim(text),
    info: text,
    warn: `${style.bold(style.yellow(`${m.warningLabel}:`))} ${text}`,
    error: `${style.bold(style.red(`${m.errorLabel}:`))} ${text}`,
  }[level];
  betweenQuestions(session.stderr, () => session.stderr.write(`${line}\n`));
}

/** Each writes its arguments as a line on stderr, with spaces between and secrets masked. */
export const log: {
  /** Shown only under `--verbose`. */
  readonly debug: (...message: unknown[]) => void;
  /** Hidden by `--quiet`. */
  readonly info: (...message: unknown[]) => void;
  /** Labelled `warning:`. */
  readonly warn: (...message: unknown[]) => void;
  /** Labelled `error:`. The run goes on: throw a `CliError` to fail it. */
  readonly error: (...message: unknown[]) => void;
} = {
  debug: (...message) => write('debug', message),
  info: (...message) => write('info', message),
  warn: (...message) => write('warn', message),
  error: (...message) => write('error', message),
};
