// What commands and parameters are shown as, in help, errors, completion and manuals alike.
import { normalizeSpelling, type CommandSpec, type Definition } from '../model/command.js';
import type { Range } from '../model/help-page.js';
import type { TypeSpec } from '../model/param-type.js';
import type { Form, ParamSpec } from '../model/param.js';
import type { ResolvedSettings } from '../model/settings.js';
import { byText, shoutCase } from '../text/case.js';
import { escapeControls } from '../text/escape.js';
import { firstSentence } from '../text/paragraphs.js';

function choicesIn(
  { choices }: TypeSpec,
  { sortChoices, choiceDelimiter }: ResolvedSettings,
): string | undefined {
  const texts = choices?.map(({ text }) => escapeControls(text));
  const byNumberOrText = (a: string, b: string): number => Number(a) - Number(b) || byText(a, b);
  return (sortChoices ? texts?.sort(byNumberOrText) : texts)?.join(choiceDelimiter);
}

function typeName(type: TypeSpec, settings: ResolvedSettings): string {
  if (type.metavar !== undefined) return type.metavar;
  if (type.members) {
    return `<${type.members.map((member) => typeName(member, settings)).join(' ')}>`;
  }
  if (type.item) {
    const choices = choicesIn(type.item, settings);
    return `${choices === undefined ? typeName(type.item, settings) : `[${choices}]`}[${String(type.traits?.separator)}...]`;
  }
  const isRange = type.bounds && settings.helpStyle === 'classic';
  return settings.messages.typeName(`${type.name.toUpperCase()}${isRange ? ' RANGE' : ''}`);
}

/** A choice whose values are not listed goes by the kind of text that it takes. */
function unlisted(type: TypeSpec): TypeSpec {
  const [first] = type.choices ?? [];
  if (!first) return type;
  const isNumber = typeof first.value === 'number' && first.text === String(first.value);
  return { ...type, name: isNumber ? 'integer' : 'text' };
}

/** What stands for an option's value: `TEXT`, `[a|b]`, `INTEGER...`. */
export function metavarOf(param: ParamSpec, settings: ResolvedSettings): string {
  if (param.metavar !== undefined) return param.metavar;
  const { type, nargs, showChoices, key } = param;
  const dots = nargs === 1 ? '' : '...';
  const choices = showChoices ? choicesIn(type, settings) : undefined;
  if (choices !== undefined) return `[${choices}]${dots}`;
  const name = settings.typeMetavar ? typeName(unlisted(type), settings) : shoutCase(key);
  return (nargs === '*' ? `[${name}]` : name) + dots;
}

/** An argument as the usage line shows it: `FILE`, `[FILE]...`, `{a|b}`. */
export function argumentUsage(param: ParamSpec, settings: ResolvedSettings): string {
  const { metavar, required, nargs, label, kind } = param;
  if (kind === 'passThrough') {
    const words = `-- ${metavar ?? `${label}...`}`;
    return required ? words : `[${words}]`;
  }
  if (metavar !== undefined) return metavar;
  const choices = param.showChoices ? choicesIn(param.type, settings) : undefined;
  const name = choices ?? label;
  const dots = nargs === 1 ? '' : '...';
  if (!required) return `[${name}]${dots}`;
  return (choices === undefined ? name : `{${name}}`) + dots;
}

/** The spellings of a parameter that work in this command and may be shown. */
export function shownForms(param: ParamSpec, spec: CommandSpec): Form[] {
  return param.forms.filter(
    ({ text, hidden, implied }) =>
      !hidden &&
      implied !== 'case' &&
      spec.spellings.get(normalizeSpelling(spec.settings, text))?.param === param,
  );
}

export function wordBounds({ min, max, minOpen, maxOpen }: Range): string {
  if (max === undefined) return `x${minOpen ? '>' : '>='}${String(min)}`;
  return `${min === undefined ? '' : `${min}${minOpen ? '<' : '<='}`}x${maxOpen ? '<' : '<='}${max}`;
}

/** A command's line in the help of its group. */
export function summaryOf({ config }: Pick<Definition, 'config'>): string {
  return config.shortHelp ?? firstSentence(config.help ?? '');
}
