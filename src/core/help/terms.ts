// How an option is spelled in help: `-o, --out FILE`, `--[no-]bail`, `--color[=WHEN]`.
import { metavarOf, shownForms } from '../compile/metavars.js';
import { normalizeSpelling, type CommandSpec } from '../model/command.js';
import { givesOffValue, type Form, type ParamSpec } from '../model/param.js';
import type { ResolvedSettings } from '../model/settings.js';
import { constantIn } from '../shape/shape-of.js';
import { escapeControls } from '../text/escape.js';

/** The declared spellings that help shows, grouped by what they mean: a flag's sides, or switches. */
export function declaredSides(param: ParamSpec, spec: CommandSpec): Form[][] {
  const forms = shownForms(param, spec).filter(({ implied }) => !implied);
  return [...new Set(forms.map(({ value }) => value))].map((value) =>
    forms.filter((form) => form.value === value),
  );
}

/** What follows an option's spelling: ` FILE`, `[=WHEN]`, or nothing. */
function valueSuffix(param: ParamSpec, settings: ResolvedSettings): string {
  if (param.nargs === 0) return '';
  const metavar = metavarOf(param, settings);
  if (!constantIn(param.shape, 'bare')) return ` ${metavar}`;
  const bare = metavar.replace(/^\[(.*)\]$/, '$1');
  return param.takeNext ? ` [${bare}]` : `[=${bare}]`;
}

/** The spellings of one side, short ones first, and then the value that it takes. */
export function sideTerm(side: readonly Form[], param: ParamSpec, spec: CommandSpec): string {
  const isLong = ({ text }: Form): number => Number(text.startsWith('--'));
  const spell = ({ text }: Form): string => {
    const off = spec.spellings.get(normalizeSpelling(spec.settings, text.replace('--', '--no-')));
    return off?.param === param && off.form.implied === 'negation'
      ? text.replace('--', '--[no-]')
      : text;
  };
  const spellings = side.toSorted((a, b) => isLong(a) - isLong(b)).map(spell);
  const suffix = givesOffValue(param, side[0]) ? '' : valueSuffix(param, spec.settings);
  return escapeControls(spellings.join(', ')) + suffix;
}
