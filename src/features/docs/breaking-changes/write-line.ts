import { gives, type InputCase } from '../../../core/constraints/analysis/encoding.js';
import type { ParamDescription, TypeDescription } from '../description/format.js';
import { isPositional } from '../../../core/model/param.js';
import { nameIn } from '../../../core/parsing/option-word.js';
import { arity, capacity, isGreedy, placingOf } from './operands.js';
import { follow, last, ownerOf, routesOf, UNNAMED, wordsOf, type Chain } from './path.js';
import { probes } from './probes.js';
import { accepts } from './texts.js';

/**
 * How a line is to use one parameter.
 * What is left out is chosen so that both versions accept it.
 */
export interface Use {
  readonly spelling?: string | undefined;
  readonly words?: readonly string[] | undefined;
  /** How many words to give it. */
  readonly count?: number | undefined;
  /** Keep its value as a separate word, or attach it with `=`. */
  readonly attach?: boolean | undefined;
  /** Put it at the end of the line. */
  readonly atEnd?: boolean | undefined;
}

/** A parameter that a line gives. */
export interface Pick extends Use {
  readonly way: InputCase;
  /** The values that the other ways stand for. */
  readonly others: readonly unknown[];
  readonly after: ParamDescription | undefined;
}

/** Text that a type accepts, and if possible its later version too. */
export function sampleOf(
  type: TypeDescription,
  after: TypeDescription | undefined,
  avoid: readonly unknown[] = [],
): string | undefined {
  const good = probes(type, ...(after ? [after] : [])).filter(
    (text) =>
      accepts(type, text) &&
      !avoid.some(
        (value) =>
          accepts(type, String(value)) && String(value).toLowerCase() === text.toLowerCase(),
      ),
  );
  const plain = [
    ...good.filter((text) => text === type.example),
    ...good.filter((text) => !text.startsWith('-')),
    ...good,
  ];
  return plain.find((text) => !after || accepts(after, text) !== false) ?? plain[0];
}

function wordsFor(
  param: ParamDescription,
  { way, others, after, words, count }: Pick,
): readonly string[] | undefined {
  if (words) return words;
  const { type } = param;
  if (way.value !== undefined && param.nargs !== 0) {
    const named = [way.value].flat().map(String);
    return named.every((text) => accepts(type, text)) ? named : undefined;
  }
  const length = count ?? (param.nargs === 0 ? 0 : Math.max(1, arity(param)[0]));
  const texts = Array.from({ length }, (_, index) =>
    sampleOf(type.members?.[index] ?? type, after?.type.members?.[index] ?? after?.type, others),
  );
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

function tokensFor(param: ParamDescription, pick: Pick): readonly string[] | undefined {
  const isOff = param.offValue !== undefined && !pick.way.sets;
  const words = isOff ? [] : wordsFor(param, pick);
  if (!words || param.kind === 'argument') return words;
  if (param.kind === 'passThrough') return ['--', ...words];
  const { way, others, after } = pick;
  const fitting = param.spellings
    .filter(({ value }) =>
      param.offValue
        ? (value === false) === isOff
        : value === undefined || gives(way, value, others),
    )
    .filter(({ implied }) => implied !== 'case')
    .map(({ text }) => text)
    .sort((a, b) => b.length - a.length);
  const declared =
    pick.spelling ??
    fitting.find((text) => after?.spellings.some((each) => each.text === text)) ??
    fitting[0];
  const spelling = param.family ? declared?.replace(/\*$/, 'key') : declared;
  if (spelling === undefined) return undefined;
  if (param.kind === 'counter') return Array<string>(Number(way.value ?? 1)).fill(spelling);
  if (param.multiple && param.nargs === 1 && Array.isArray(way.value)) {
    return words.map((word) => `${spelling}=${word}`);
  }
  const [first, ...rest] = words;
  const attach = pick.attach ?? (param.optionalValue !== undefined || first?.startsWith('-'));
  return first !== undefined && attach ? [`${spelling}=${first}`, ...rest] : [spelling, ...words];
}

/** Whether a group leaves all these words to its default command. */
function reachesDefault(group: Chain, words: readonly string[]): boolean {
  const [fewest, most] = capacity(last(group));
  const isGroups = (word: string): boolean =>
    routesOf(last(group)).includes(word) || ownerOf(group, nameIn(word))?.global === false;
  return words.length === 0 || (fewest === most && !words.some(isGroups));
}

/** What else a line may vary: the name that each command goes by, the verb, and words to add. */
export interface Wording {
  readonly names?: ReadonlyMap<number, string> | undefined;
  /** `null` leaves the verb out. */
  readonly verb?: string | null | undefined;
  readonly extra?: readonly string[] | undefined;
}

/**
 * The argv that reaches the end of `chain` and gives the picked parameters.
 * Undefined if a value cannot be made up.
 */
export function writeLine(
  chain: Chain,
  picks: ReadonlyMap<ParamDescription, Pick>,
  { names, verb = last(chain).verbs[0], extra = [] }: Wording,
): string[] | undefined {
  // A sibling with a longer name may stand in the way.
  if (follow(chain.slice(0, 1), wordsOf(chain))?.at(-1) !== last(chain)) return undefined;
  const argv: string[] = [];
  const tail: string[] = [];
  const passed: string[] = [];
  for (const [depth, command] of chain.entries()) {
    const isLeaf = depth === chain.length - 1;
    const [options, operands, trailing]: [string[], string[], string[]] = [[], [], []];
    for (const param of command.params) {
      const pick = picks.get(param);
      const tokens = pick && tokensFor(param, pick);
      if (pick && !tokens) return undefined;
      // An option that could take more words goes after the arguments, so that it takes none of
      // them.
      const goesLast = isGreedy(param) && isLeaf && command.allowInterspersed;
      const atEnd = pick?.atEnd && (isLeaf || param.global) && last(chain).allowInterspersed;
      let place = goesLast ? trailing : options;
      if (atEnd) place = tail;
      if (isPositional(param)) place = param.kind === 'argument' ? operands : passed;
      place.push(...(tokens ?? []));
    }
    const placing = placingOf(command, operands.length);
    if (!placing?.every((param) => param && picks.has(param))) return undefined;
    if (isLeaf && verb === null && command.noArgsIsHelp) return undefined;
    const chosen = isLeaf && verb ? verb.split(' ') : [];
    const isNamed = (names?.get(depth) ?? command.name) !== UNNAMED;
    if (
      !isNamed &&
      !reachesDefault(chain.slice(0, depth), [
        ...chosen,
        ...options,
        ...operands,
        ...trailing,
        ...tail,
      ])
    ) {
      return undefined;
    }
    const name = depth === 0 ? [] : (names?.get(depth) ?? command.name).split(' ').filter(Boolean);
    argv.push(
      ...name,
      ...(command.isGroup
        ? [...options, ...operands, ...chosen]
        : [...chosen, ...options, ...operands]),
      ...(isLeaf ? extra : []),
      ...trailing,
    );
  }
  return [...argv, ...tail, ...passed];
}
