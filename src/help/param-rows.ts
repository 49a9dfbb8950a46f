import { textFor } from '../constraints/vocabulary.js';
import { mappedDefault } from '../compile/default-map.js';
import { argumentUsage, metavarOf, shownSides, wordBounds } from '../compile/metavars.js';
import type { CommandSpec } from '../model/command.js';
import type { HelpRow } from '../model/help-page.js';
import { adviceIn, hasOffSide, isPositional, type Form, type ParamSpec } from '../model/param.js';
import type { ResolvedSettings } from '../model/settings.js';
import { escapeControls } from '../text/escape.js';
import { dedented } from '../text/paragraphs.js';
import { labelOf } from '../compile/param.js';

/** `-o, --out`: short spellings first. */
function joinForms(forms: readonly Form[]): string {
  const isLong = ({ text }: Form): number => Number(text.startsWith('--'));
  return forms
    .toSorted((a, b) => isLong(a) - isLong(b))
    .map(({ text }) => text)
    .join(', ');
}

/** What follows an option's spelling: ` FILE`, `[=WHEN]`, or nothing. */
export function valueSuffix(param: ParamSpec, settings: ResolvedSettings): string {
  if (param.nargs === 0) return '';
  const metavar = metavarOf(param, settings);
  if (!param.optionalValue) return ` ${metavar}`;
  const bare = metavar.replace(/^\[(.*)\]$/, '$1');
  return param.takeNext ? ` [${bare}]` : `[=${bare}]`;
}

/** A default as one would type it. That of a flag with two sides is the side's name. */
function defaultText(param: ParamSpec, written: unknown): string {
  const side = hasOffSide(param)
    ? labelOf(param.forms.filter(({ value }) => value === written))
    : '';
  return param.kind === 'flag' && side
    ? side.replace(/^--|^./, '')
    : escapeControls(textFor(param, written)) || '""';
}

function shownDefault(param: ParamSpec, spec: CommandSpec): string | undefined {
  const { showDefaults, defaultMap, messages } = spec.settings;
  const { showDefault, kind, help = '' } = param;
  if (typeof showDefault === 'string') return showDefault;
  if (showDefault === false || param.secret) return undefined;
  const written = (defaultMap && mappedDefault(param, spec)) ?? param.default?.written;
  if (showDefault) {
    const isImplied = kind === 'counter' || hasOffSide(param);
    const value = written ?? (isImplied ? param.default?.value : undefined);
    if (value !== undefined) return defaultText(param, value);
    return param.default?.compute ? messages.dynamicDefault : undefined;
  }
  if (written === undefined || /default:/i.test(help)) return undefined;
  const isEmpty = written === '' || (Array.isArray(written) && written.length === 0);
  const isOff = !written && (kind === 'flag' || kind === 'counter');
  const isWanted = {
    never: false,
    truthy: Boolean(written) && !isEmpty,
    'non-empty': !isEmpty,
    any: true,
  }[showDefaults];
  return isWanted && !isOff ? defaultText(param, written) : undefined;
}

function notesOf(param: ParamSpec, spec: CommandSpec): string[] {
  const m = spec.settings.messages;
  const { envvars, type, deprecated } = param;
  const shown = shownDefault(param, spec);
  const isOption = !isPositional(param);
  return [
    param.showEnvvar && envvars.length > 0 && m.envvarNote(envvars),
    shown !== undefined && m.defaultNote(shown),
    isOption && type.bounds && wordBounds(type.bounds),
    // A default is example enough.
    type.note && (shown === undefined || type.bounds !== undefined) && type.note(m),
    isOption && param.required && m.requiredNote,
    deprecated !== false && m.deprecatedNote(adviceIn(deprecated)),
  ].filter((note) => typeof note === 'string');
}

function withNotes(help: string | undefined, notes: readonly string[]): string {
  return [dedented(help ?? ''), notes.length > 0 ? `[${notes.join('; ')}]` : '']
    .filter(Boolean)
    .join('  ');
}

/** A parameter's rows: one, or one for each switch, or for each side under `offHelp`. */
export function paramRows(param: ParamSpec, spec: CommandSpec): HelpRow[] {
  const { settings } = spec;
  const notes = notesOf(param, spec);
  if (isPositional(param)) return [[argumentUsage(param, settings), withNotes(param.help, notes)]];
  const sides = shownSides(param, spec);
  if (param.kind === 'switch') {
    return sides.map((side, index) => [
      joinForms(side),
      withNotes(side[0]?.help ?? param.help, index === 0 ? notes : []),
    ]);
  }
  if (param.offHelp !== undefined) {
    return sides.map((side) => [
      joinForms(side),
      side[0]?.value ? withNotes(param.help, notes) : (param.offHelp ?? ''),
    ]);
  }
  const term = sides
    .map(joinForms)
    .join(sides.flat().some(({ text }) => text.startsWith('/')) ? '; ' : ' / ');
  return sides.length === 0
    ? []
    : [[term + valueSuffix(param, settings), withNotes(param.help, notes)]];
}
