// The spellings that `negatableFlags` and `camelCaseOptions` add to those that were declared.
import { normalizeSpelling } from '../model/command.js';
import { hasOffSide, type Form, type ParamSpec } from '../model/param.js';
import type { ResolvedSettings } from '../model/settings.js';
import { delimited } from '../text/case.js';

/** `--check-leaks` as `--checkLeaks`. */
export function camelSpelling(text: string): string {
  return text.replace(/(?<=[^-.])-([^-.])/g, (_, letter: string) => letter.toUpperCase());
}

/** `--checkLeaks` as `--check-leaks`, in each part of a dotted name. */
function dashedSpelling(text: string): string {
  return text.replace(/[^-.]+/g, (part) =>
    /[a-z\d][A-Z]/.test(part) ? delimited(part, '-') : part,
  );
}

const isLong = ({ text }: Form): boolean => text.startsWith('--');

function negations(param: ParamSpec): Form[] {
  const isPlainFlag = param.kind === 'flag' && !param.action && !param.confirmation;
  if (!isPlainFlag || hasOffSide(param)) return [];
  return param.forms
    .filter((form) => isLong(form) && !/^--no[-A-Z]/.test(form.text))
    .map((form) => ({
      ...form,
      text: `--no-${form.text.slice(2)}`,
      value: false,
      implied: 'negation',
    }));
}

function otherCases(form: Form): Form[] {
  const { text, value } = form;
  if (!isLong(form)) return [];
  const texts = [dashedSpelling(text), camelSpelling(text)];
  if (text.startsWith('--no-')) texts.push(`--no-${camelSpelling(text.slice(5))}`);
  return texts.map((each) => ({ text: each, value, hidden: true, implied: 'case' }));
}

/**
 * Gives a command's own parameters the spellings that its settings imply, but for any that is
 * already declared: by one of them, by one of the `globals` above, or as a help flag.
 */
export function withImpliedForms(
  params: readonly ParamSpec[],
  globals: readonly ParamSpec[],
  settings: ResolvedSettings,
): readonly ParamSpec[] {
  const { negatableFlags, camelCaseOptions, helpFlags } = settings;
  if (!negatableFlags && !camelCaseOptions) return params;
  const normal = (text: string): string => normalizeSpelling(settings, text);
  const declared = [...globals, ...params].flatMap(({ forms }) =>
    forms.filter(({ implied }) => !implied),
  );
  const taken = new Set([...helpFlags, ...declared.map(({ text }) => text)].map(normal));
  const adding =
    (imply: (param: ParamSpec) => Form[]) =>
    (param: ParamSpec): ParamSpec => {
      const free = imply(param).filter(
        ({ text }) => !taken.has(normal(text)) && taken.add(normal(text)),
      );
      const forms = [...param.forms, ...free];
      return { ...param, forms, spellings: forms.map(({ text }) => text) };
    };
  // The other case of a declared spelling comes before a negation, and so before the negation's.
  const cased = adding(({ forms }) => (camelCaseOptions ? forms.flatMap(otherCases) : []));
  const negated = adding((param) =>
    negatableFlags
      ? negations({ ...param, forms: param.forms.filter(({ implied }) => !implied) })
      : [],
  );
  return params.map(cased).map(negated).map(cased);
}
