// A parameter's rows in help, and how it is spelled there: `-o, --out FILE`, `--[no-]bail`.
import { argumentUsage, metavarOf, shownForms } from '../compile/metavars.js';
import { normalizeSpelling, type CommandSpec } from '../model/command.js';
import type { HelpRow } from '../model/help-page.js';
import { givesOffValue, isPositional, type Form, type ParamSpec } from '../model/param.js';
import { sameValue } from '../model/rule.js';
import type { ResolvedSettings } from '../model/settings.js';
import { constantIn } from '../shape/shape-of.js';
import { escapeControls } from '../text/escape.js';
import { dedented } from '../text/paragraphs.js';
import { shownDefault, writtenDefault } from './default-text.js';
import { withNotes, withSentences, type RowFacts } from './notes.js';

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

/**
 * A parameter's rows: one, or one for each switch, or for each side under `offHelp`.
 * `rules` are the sentences that govern it, in that style.
 */
export function paramRows(
  param: ParamSpec,
  spec: CommandSpec,
  rules?: readonly string[],
): HelpRow[] {
  const { settings } = spec;
  const isClassic = settings.helpStyle === 'classic';
  const shown = (envvars: readonly string[]): readonly string[] =>
    param.showEnvvar ? envvars : [];
  const facts = { param, envvars: shown(param.envvars), default: shownDefault(param, spec), rules };
  const text = (help = '', said: RowFacts = facts): string =>
    (isClassic ? withNotes : withSentences)(dedented(help), said, settings.messages);
  if (isPositional(param)) return [[argumentUsage(param, settings), text(param.help)]];

  const sides = declaredSides(param, spec);
  const termOf = (side: readonly Form[]): string => sideTerm(side, param, spec);
  if (param.kind === 'switch') {
    const written = writtenDefault(param, spec);
    const isMarked =
      !isClassic && facts.default !== undefined && typeof param.showDefault !== 'string';
    const marked = isMarked && sides.find(([form]) => sameValue(form?.value, written));
    return sides.map((side, index) => {
      // What is true of all the switches is said on the first row.
      const said: RowFacts = index === 0 ? facts : { envvars: [], rules };
      const own = shown(side.flatMap(({ envvars = [] }) => envvars));
      return [
        termOf(side),
        text(side[0]?.help ?? param.help, {
          ...said,
          envvars: [...own, ...said.envvars],
          default: marked ? side === marked || undefined : said.default,
        }),
      ];
    });
  }
  const { offHelp } = param;
  if (offHelp !== undefined) {
    return sides.map((side) => [
      termOf(side),
      side[0]?.value === false ? offHelp : text(param.help),
    ]);
  }
  const divider = sides.flat().some((form) => form.text.startsWith('/')) ? '; ' : ' / ';
  return sides.length === 0 ? [] : [[sides.map(termOf).join(divider), text(param.help)]];
}
