// What a row says after the author's help: notes in brackets, or else sentences.
import { wordBounds } from '../compile/metavars.js';
import type { Range } from '../model/help-page.js';
import type { Messages } from '../model/messages.js';
import type { TypeSpec } from '../model/param-type.js';
import { adviceIn, isPositional, type ParamSpec } from '../model/param.js';
import { paragraphsOf } from '../text/paragraphs.js';

/** What there is to say on one row. */
export interface RowFacts {
  readonly envvars: readonly string[];
  /** The default, as text. `true` on the row of the switch that is the default. */
  readonly default?: string | true | undefined;
  /** The parameter, on the one row that says what is true of all its spellings. */
  readonly param?: ParamSpec | undefined;
  /** What rules ask of it, as sentences. */
  readonly rules?: readonly string[] | undefined;
}

/** A default is example enough. */
function typeNote({ param, default: shown }: RowFacts, m: Messages): string | undefined {
  return shown === undefined || param?.type.bounds ? param?.type.note?.(m) : undefined;
}

function deprecation({ param }: RowFacts, m: Messages): string | undefined {
  return param && param.deprecated !== false
    ? m.deprecatedNote(adviceIn(param.deprecated))
    : undefined;
}

/** The ends of a type's range, if it has any. */
export function rangeOf({ bounds, limits }: TypeSpec): Range | undefined {
  const range = bounds ?? limits;
  return (range?.min ?? range?.max) === undefined ? undefined : range;
}

/** `Help.  [env var: PORT; default: 80; 1<=x<=65535]` */
export function withNotes(help: string, facts: RowFacts, m: Messages): string {
  const { param, envvars, default: shown } = facts;
  const option = param && !isPositional(param) ? param : undefined;
  const range = option && rangeOf(option.type);
  const notes = [
    envvars.length > 0 && m.envvarNote(envvars),
    typeof shown === 'string' && m.defaultNote(shown),
    range && wordBounds(range),
    typeNote(facts, m),
    option?.required && !option.inOptionalGroup && m.requiredNote,
    deprecation(facts, m),
  ].filter(Boolean);
  return notes.length > 0 ? `${help && `${help}  `}[${notes.join('; ')}]` : help;
}

/** `Help. 1 to 65535. Default: 80. Env: PORT.` */
export function withSentences(help: string, facts: RowFacts, m: Messages): string {
  const { param, envvars, default: shown, rules = [] } = facts;
  const range = param && rangeOf(param.type);
  const [deprecated, note] = [deprecation(facts, m), typeNote(facts, m)].map(
    (text) => text && m.sentence(text),
  );
  const sentences = [
    deprecated,
    range && m.rangeSentence(range),
    note,
    (param?.multiple || param?.kind === 'counter') && m.repeatableSentence,
    ...rules,
    shown === true ? m.isDefaultSentence : shown && m.defaultSentence(shown),
    envvars.length > 0 && m.envvarSentence(envvars),
  ]
    .filter(Boolean)
    .join(' ');
  if (!help || !sentences) return help + sentences;
  return paragraphsOf(help).at(-1)?.verbatim
    ? `${help}\n\n${sentences}`
    : `${m.endSentence(help)} ${sentences}`;
}
