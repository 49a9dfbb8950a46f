import { DefinitionError } from '../../core/model/errors.js';
import { checkConfig } from '../../core/support/check-config.js';
import { quote } from '../../core/text/escape.js';
import { valueText } from '../../core/text/value.js';
import { keyboardFor } from '../prompts/keyboard.js';
import { pickFrom, type MenuEntry } from '../prompts/menu.js';
import { inContext, nobodyToAsk } from './prompt.js';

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

function entryOf(choice: SelectChoice): MenuEntry & { readonly value: unknown } {
  const record = Object(choice) === choice ? choice : { value: choice };
  const { value, label, help } = record as Exclude<SelectChoice, Plain>;
  // An object cannot be typed, so its label stands for it.
  const text = Object(value) === value && label !== undefined ? label : valueText(value);
  return { value, text, label, help };
}

async function pick<Value>(
  caller: 'select' | 'multiselect',
  question: string,
  choices: readonly SelectChoice[],
  defaults: readonly unknown[] | undefined,
): Promise<Value[]> {
  const mistake = (text: string): DefinitionError => new DefinitionError(`${caller}: ${text}`);
  const isMultiple = caller === 'multiselect';
  const given: unknown = choices;
  if (!Array.isArray(given)) throw mistake('the choices must be an array');
  if (choices.length === 0 && !isMultiple) throw mistake('there is no choice');
  const entries = choices.map(entryOf);
  const texts = new Set<string>();
  for (const { text } of entries) {
    if (texts.has(text)) throw mistake(`two choices are called ${quote(text)}`);
    texts.add(text);
  }
  const values = entries.map(({ value }) => value as Value);
  if (defaults?.some((each) => !values.includes(each as Value))) {
    throw mistake('the default is not one of the choices');
  }
  if (entries.length === 0) return [];
  const preset = defaults && values.flatMap((value, at) => (defaults.includes(value) ? at : []));
  const indexes = await inContext(async (ctx) => {
    const keyboard = keyboardFor(ctx.session);
    if (keyboard) return pickFrom({ question, entries, preset, isMultiple }, keyboard, ctx);
    if (!preset) throw nobodyToAsk(question, ctx);
    return preset;
  });
  return indexes.map((index) => values[index] as Value);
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
  const [value] = await pick('select', question, choices, defaults);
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
  return pick('multiselect', question, choices, options.default);
}
