import { DefinitionError } from '../model/errors.js';
import type { Form } from '../model/param.js';
import type { OptionNameMode } from '../model/settings.js';
import { camelCase, delimited } from '../text/case.js';

/** A declaration such as `'-o, --out <FILE>'`, taken apart. */
export interface Declaration {
  readonly key: string;
  readonly on: readonly Form[];
  readonly off: readonly Form[];
  readonly metavar: string | undefined;
}

/** The error for a parameter whose declaration or config is wrong. */
export function mistake(decl: string, reason: string): DefinitionError {
  return new DefinitionError(`'${decl}': ${reason}`);
}

const hasPrefix = (word: string): boolean => '-+/@:!#%&*.?^~|\\'.includes(word.charAt(0));

const isMalformed = (word: string): boolean =>
  /^-*$|[=<>\s]|.\|./.test(word) || (hasPrefix(word) && word.length < 2);

function refuseCommanderHabits(decl: string): void {
  const advice = /\.\.\.[>\]]\s*$/.test(decl)
    ? "for several values, write <NAME> and give `nargs: '+'` or `multiple: true`"
    : /\s\[.*\]\s*$/.test(decl) && 'for an optional value, write <NAME> and give `optionalValue`';
  if (advice) throw mistake(decl, advice);
}

/** The spellings that a bare word gains. */
function longForms(word: string, mode: OptionNameMode): Form[] {
  const [dash, underscore] = [`--${delimited(word, '-')}`, `--${delimited(word, '_')}`];
  if (mode === 'none') return [];
  if (mode === 'dash' || dash === underscore) return [{ text: dash }];
  if (mode === 'underscore') return [{ text: underscore }];
  return [
    { text: dash, hidden: mode === 'both-underscore' },
    { text: underscore, hidden: mode === 'both-dash' },
  ];
}

export function parseDeclaration(decl: string, mode: OptionNameMode): Declaration {
  if (typeof decl !== 'string') {
    throw new DefinitionError("a declaration is one string, such as '-o, --out'");
  }
  refuseCommanderHabits(decl);
  const [, names = decl, metavar] = /^(.*?)\s*<(.+)>\s*$/s.exec(decl) ?? [];
  const [onSide = [], offSide = [], ...more] = names
    .split(
      names.includes(';') || names.split(',').some((word) => word.trim().startsWith('/'))
        ? ';'
        : '/',
    )
    .map((side) => side.split(',').map((word) => word.trim()));

  const words = [...onSide, ...offSide];
  const [bare, ...otherBare] = words.filter((word) => !hasPrefix(word));
  if (words.some(isMalformed) || more.length > 0 || otherBare.length > 0) {
    throw mistake(decl, 'expected spellings separated by commas, then an optional <METAVAR>');
  }

  const formsOf = (side: string[]): Form[] =>
    side.filter((word) => word !== bare).map((text) => ({ text }));
  const on = formsOf(onSide);
  const long = on.find(({ text }) => text.startsWith('--'));
  const named = bare ?? (long ?? on[0])?.text.slice(1) ?? '';
  if (bare !== undefined && !long) on.push(...longForms(bare, mode));
  if (on.length === 0) throw mistake(decl, 'there is no way to type this option');
  return { key: camelCase(named), on, off: formsOf(offSide), metavar };
}
