import { argumentUsage } from '../compile/metavars.js';
import type { CommandSpec } from '../model/command.js';
import type { HelpRow } from '../model/help-page.js';
import { isPositional, type Form, type ParamSpec } from '../model/param.js';
import { sameValue } from '../model/rule.js';
import { dedented } from '../text/paragraphs.js';
import { shownDefault, writtenDefault } from './default-text.js';
import { withNotes, withSentences, type RowFacts } from './notes.js';
import { declaredSides, sideTerm } from './terms.js';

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
