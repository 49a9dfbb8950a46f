import { checkConfig } from '../support/check-config.js';
import { DefinitionError } from '../model/errors.js';
import { InvalidText, type Choice, type ParamType, type TypeSpec } from '../model/param-type.js';
import { escapeControls } from '../text/escape.js';
import { paramType } from './param-type.js';

/** Choices: a list, or an enum or record whose keys are typed and whose values are given. */
export type Choices = readonly (string | number)[] | Readonly<Record<string, unknown>>;

/** The value that one of `C` gives. */
export type ChoiceValue<C> = C extends readonly (infer Value)[]
  ? Value
  : C[Extract<keyof C, string>];

const MOST_LISTED = 20;

export function choicesOf(values: Choices): Choice[] {
  if (Array.isArray(values)) {
    return values.map((value: unknown) => ({ text: String(value), value }));
  }
  const given: unknown = values;
  if (typeof given !== 'object' || given === null) {
    throw new DefinitionError('choices are an array, an enum or a record');
  }
  const record = given as Readonly<Record<string, unknown>>;
  // A numeric enum also maps each number back to its name.
  const isReverse = (text: string, value: unknown): boolean =>
    typeof value === 'string' &&
    typeof record[value] === 'number' &&
    String(record[value]) === text;
  return Object.entries(record)
    .filter(([text, value]) => !isReverse(text, value))
    .map(([text, value]) => ({ text, value }));
}

export function choiceSpec(choices: readonly Choice[], caseSensitive: boolean): TypeSpec {
  if (choices.length === 0) throw new DefinitionError('a choice needs at least one value');
  const fold = (text: string): string => (caseSensitive ? text : text.toUpperCase().toLowerCase());
  const byText = new Map<string, Choice>();
  for (const choice of choices) {
    const twin = byText.get(fold(choice.text));
    if (twin) {
      throw new DefinitionError(
        `the choices '${twin.text}' and '${choice.text}' cannot be told apart`,
      );
    }
    byText.set(fold(choice.text), choice);
  }
  const refuse = (text = ''): never => {
    const texts = choices.map((choice) => escapeControls(choice.text));
    const listed = texts.length > MOST_LISTED ? [...texts.slice(0, MOST_LISTED), '...'] : texts;
    throw new InvalidText((m) => m.expectedChoice(listed), { text, choices: texts });
  };
  return {
    name: 'choice',
    pure: true,
    choices,
    caseSensitive,
    example: choices[0]?.text,
    read(text, { normalize }) {
      const normal = (word: string): string => fold(normalize?.(word) ?? word);
      const choice =
        byText.get(fold(text)) ??
        (normalize && choices.find((each) => normal(each.text) === normal(text)));
      return (choice ?? refuse(text)).value;
    },
    adopt: (value) => (choices.some((choice) => choice.value === value) ? value : refuse()),
  };
}

/** One of a list of strings or numbers; or a key of an enum or record, giving its value. */
export function choice<const C extends Choices>(
  values: C,
  config: {
    /** `false` accepts a choice in any case. Default true. */
    readonly caseSensitive?: boolean;
  } = {},
): ParamType<ChoiceValue<C>, never> {
  checkConfig('types.choice', config, { caseSensitive: 'boolean' });
  return paramType(
    choiceSpec(choicesOf(values), config.caseSensitive ?? true) as TypeSpec<ChoiceValue<C>>,
  );
}
