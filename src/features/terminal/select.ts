import { DefinitionError } from '../../core/model/errors.js';
import { keyboardFor } from '../prompts/keyboard.js';
import { checkConfig } from '../../core/support/check-config.js';
import { quote } from '../../core/text/escape.js';
import { valueText } from '../../core/text/value.js';
import { inContext, nobodyToAsk } from './asking.js';
import { pickFrom, type MenuEntry } from './menu.js';

type Plain = string | number | bigint | boolean;

/** One choice of `select` or `multiselect`: a value, or one with a label and a line of help. */
export type SelectChoice =
  | Plain
  | {
      readonly value: unknown;
      /** What a terminal shows. By default, the value. */
      readonly label?: string | undefined;
      readonly help?: string | undefined;
    };

/** The value that a choice gives. */
export type SelectValue<Choice> = Choice extends { readonly value: infer Value } ? Value : Choice;

interface Selection {
  readonly caller: 'select' | 'multiselect';
  readonly question: string;
  readonly choices: readonly SelectChoice[];
  readonly defaults: readonly unknown[] | undefined;
}

function entriesIn({ caller, choices }: Selection): (MenuEntry & { readonly value: unknown })[] {
  const given: unknown = choices;
  if (!Array.isArray(given)) throw new DefinitionError(`${caller}: the choices must be an array`);
  const texts = new Set<string>();
  return choices.map((choice) => {
    const isRecord = Object(choice) === choice;
    const { value, label, help } = (isRecord ? choice : { value: choice }) as Exclude<
      SelectChoice,
      Plain
    >;
    // An object cannot be typed, so its label stands for it.
    const text = Object(value) === value && label !== undefined ? label : valueText(value);
    if (texts.has(text)) {
      throw new DefinitionError(`${caller}: two choices are called ${quote(text)}`);
    }
    texts.add(text);
    return { value, text, label, help };
  });
}

async function pick(selection: Selection): Promise<unknown[]> {
  const { caller, question, defaults } = selection;
  const isMultiple = caller === 'multiselect';
  const entries = entriesIn(selection);
  if (entries.length === 0 && !isMultiple) throw new DefinitionError('select: there is no choice');
  const isDefault = (value: unknown): boolean => defaults?.includes(value) === true;
  if (defaults?.some((each) => !entries.some(({ value }) => Object.is(value, each)))) {
    throw new DefinitionError(`${caller}: the default is not one of the choices`);
  }
  if (entries.length === 0) return [];
  const preset = defaults && entries.flatMap(({ value }, place) => (isDefault(value) ? place : []));
  const places = await inContext(async (ctx) => {
    const keyboard = keyboardFor(ctx.session);
    if (keyboard) return pickFrom({ question, entries, preset, isMultiple }, keyboard, ctx);
    if (!preset) throw nobodyToAsk(question, ctx);
    return preset;
  });
  return places.map((place) => entries[place]?.value);
}

/** Asks for one of `choices`: by the arrow keys on a terminal, and from a pipe by its value. */
export async function select<const Choices extends readonly SelectChoice[]>(
  question: string,
  choices: Choices,
  options: {
    /** Where the menu starts, and the answer when there is none. */
    readonly default?: SelectValue<NoInfer<Choices>[number]> | undefined;
  } = {},
): Promise<SelectValue<Choices[number]>> {
  checkConfig('select', options, { default: 'any' });
  const defaults = options.default === undefined ? undefined : [options.default];
  const [value] = await pick({ caller: 'select', question, choices, defaults });
  return value as SelectValue<Choices[number]>;
}

/** Asks for any number of `choices`, and gives them in their own order. A pipe uses commas. */
export async function multiselect<const Choices extends readonly SelectChoice[]>(
  question: string,
  choices: Choices,
  options: {
    /** What is marked at first, and the answer when there is none. */
    readonly default?: readonly SelectValue<NoInfer<Choices>[number]>[] | undefined;
  } = {},
): Promise<SelectValue<Choices[number]>[]> {
  checkConfig('multiselect', options, { default: 'array' });
  const values = await pick({
    caller: 'multiselect',
    question,
    choices,
    defaults: options.default,
  });
  return values as SelectValue<Choices[number]>[];
}
