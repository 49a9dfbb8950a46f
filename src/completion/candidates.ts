import { shownForms, summaryOf } from '../compile/metavars.js';
import { all, type Formula } from '../constraints/analysis/formula.js';
import { solve } from '../constraints/analysis/solver.js';
import { normalizeName, type AnyCommand, type CommandSpec } from '../model/command.js';
import { Exit } from '../model/errors.js';
import type { Io } from '../model/io.js';
import type { Candidate } from '../model/param-type.js';
import { fewestWords, isVariadic, type ParamSpec } from '../model/param.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import type { Cursor } from '../parsing/cursor.js';
import { lookUp, nameIn } from '../parsing/option-word.js';
import { routingGroup } from '../parsing/routing.js';
import { nextArgument, scan } from '../parsing/scan.js';
import { within } from '../resolve/current-context.js';
import { LineFormula } from '../resolve/line-formula.js';
import { resolve } from '../resolve/resolve.js';
import { openLine, rootSpec } from '../run/pipeline.js';
import { RunSession } from '../run/session.js';
import { firstSentence } from '../text/paragraphs.js';
import { valueCandidates, type Offer } from './values.js';

/** Shared among the candidates. One that cannot be judged within its share is offered. */
const BUDGET = 2_000_000;

/** Says whether the rules, given what is typed, leave room for a parameter with a value. */
type Allows = (param: ParamSpec, value: unknown) => boolean;

function allowedBy(levels: readonly CommandRun[]): Allows {
  if (levels.every(({ spec }) => spec.bindings.length === 0)) return () => true;
  const line = new LineFormula(levels);
  const pinned = (except?: ParamState): Formula =>
    line.pinned(
      (state) => state === except || !state.typed?.occurrences.some(({ broken }) => !broken),
    );
  const usual = pinned();
  const { states } = levels.at(-1) as CommandRun;
  return (param, value) => {
    const state = states.get(param.key);
    if (state?.param !== param || param.action?.when === 'first') return true;
    const formula = all([state.typed ? pinned(state) : usual, line.isTyped(state, value)]);
    return solve(formula, BUDGET / states.size) !== 'none';
  };
}

function optionCandidates({ spec, states }: CommandRun, allows: Allows): Candidate[] {
  return [...states.values()].flatMap(({ param, typed }) => {
    if (param.hidden || (typed && !param.multiple && param.kind !== 'counter')) return [];
    return shownForms(param, spec)
      .filter((form) => allows(param, form.value))
      .map((form) => ({
        value: form.text,
        help: firstSentence(
          form.help ?? (form.value === false ? param.offHelp : undefined) ?? param.help ?? '',
        ),
      }));
  });
}

/** The next word of each name that starts with the words `before`. */
function commandCandidates(
  { routes, settings }: CommandSpec,
  before: string,
  prefix: string,
): Candidate[] {
  return [...(routes?.byName ?? [])].flatMap(([name, { command, verb, name: own }]) => {
    if (command?.definition.config.hidden || !name.startsWith(before)) return [];
    const isAlias = name !== normalizeName(settings, own);
    // An alias is offered only where its command's own name is not.
    if (isAlias && own.startsWith(before + prefix)) return [];
    const [value = '', ...rest] = (isAlias ? name : own)
      .split(' ')
      .slice(before.split(' ').length - 1);
    if (rest.length > 0) return { value };
    return { value, help: command ? summaryOf(command.definition) : (verb.help ?? '') };
  });
}

async function candidatesAt(
  cursor: Cursor,
  level: CommandRun,
  word: string,
  allows: Allows,
): Promise<Offer[]> {
  const { spec, open, unfinished } = cursor;
  const valuesOf = (param: ParamSpec, place: number, prefix: string): Promise<Offer[]> =>
    valueCandidates(param, place, prefix, level.ctx, (value) => allows(param, value));
  if (spec.definition.foreign || cursor.line.lostAt !== undefined) return [];

  const mustBeValue =
    open &&
    (open.param.kind === 'passThrough' ||
      (open.words.length < fewestWords(open.param) && !open.param.optionalValue));
  const readsOptions = !cursor.afterDashes && !cursor.afterOptions;
  const startsOption =
    word.startsWith('-') ||
    [...spec.spellings.keys()].some((text) => word !== '' && text.startsWith(word));
  if (open && (mustBeValue || !startsOption)) {
    const more = mustBeValue
      ? []
      : commandCandidates(routingGroup(cursor)?.spec ?? { ...spec, routes: undefined }, '', word);
    return [...(await valuesOf(open.param, open.words.length, word)), ...more];
  }
  const attached = readsOptions ? attachedIn(spec, word) : undefined;
  if (attached) {
    const { param, start } = attached;
    const offers = param.nargs === 0 ? [] : await valuesOf(param, 0, word.slice(start.length));
    return offers.map((offer) => ({ ...offer, value: start + offer.value }));
  }

  const offers: Offer[] =
    readsOptions && startsOption
      ? optionCandidates(level, allows).filter(({ value }) => value.startsWith(word))
      : [];
  if (readsOptions && word.startsWith('-')) return offers;
  const group = routingGroup(cursor);
  const commands = unfinished ? commandCandidates(unfinished.spec, unfinished.words, word) : [];
  const isMidName = unfinished?.spec === spec && cursor.needsRoute;
  if (group && !isMidName) commands.push(...commandCandidates(group.spec, '', word));
  const takesArgument = !isMidName && (!cursor.needsRoute || spec.definition.isGroup);
  offers.push(...commands.filter(({ value }) => value.startsWith(word)));
  for (const [argument, place] of takesArgument ? argumentsAt(cursor) : []) {
    if (!argument.hidden) offers.push(...(await valuesOf(argument, place, word)));
  }
  return offers;
}

/**
 * The option whose value a word has begun, as in `--env=pr` and `-epr`, and what comes before it.
 */
function attachedIn(
  spec: CommandSpec,
  word: string,
): { param: ParamSpec; start: string } | undefined {
  const name = nameIn(word);
  const named = name === word ? undefined : lookUp(spec, word)?.param;
  if (named) return { param: named, start: `${name}=` };
  const isSpelling = [...spec.spellings.keys()].some((text) => text.startsWith(word));
  const param = isSpelling ? undefined : lookUp(spec, word.slice(0, 2))?.param;
  return param && { param, start: word.slice(0, 2) };
}

/** The arguments that the next word may go to, each with the place that it would have there. */
function argumentsAt({ spec, segment }: Cursor): [ParamSpec, number][] {
  const argument = nextArgument(segment);
  if (!argument) return [];
  const index = spec.arguments.indexOf(argument);
  const before = spec.arguments.slice(0, index).reduce((sum, param) => sum + fewestWords(param), 0);
  const place = segment.operands.length - before;
  // Once a variadic one has enough, as in `SRC... DEST`, the word may be the one after it.
  const next = isVariadic(argument) && place >= fewestWords(argument) && spec.arguments[index + 1];
  return next
    ? [
        [argument, place],
        [next, 0],
      ]
    : [[argument, place]];
}

const SILENT = { write: (): boolean => true };

/**
 * What could stand in place of the last of `words`.
 * No handler runs, and nothing is asked or printed.
 */
export async function candidatesFor(
  command: AnyCommand,
  words: readonly string[],
  io: Io,
): Promise<Offer[]> {
  const session = new RunSession({ ...io, stdout: SILENT, stderr: SILENT }, true);
  const word = words.at(-1) ?? '';
  const find = async (): Promise<Offer[]> => {
    const root = await rootSpec(command, session);
    // A group's default command has the options that the group itself lacks.
    const cursors = [await scan(root, words.slice(0, -1), 'partial')];
    const [first] = cursors;
    if (first?.needsRoute && first.spec.routes?.fallback && word !== '' && !first.open) {
      cursors.push(await scan(root, words.slice(0, -1), 'defaulted'));
    }
    const offers: Offer[] = [];
    for (const cursor of cursors) {
      const resolution = openLine(cursor, session);
      const { levels } = resolution;
      const level = levels.at(-1) as CommandRun;
      await resolve(resolution, 'quiet');
      offers.push(
        ...(await within(level.ctx, () => candidatesAt(cursor, level, word, allowedBy(levels)))),
      );
    }
    const seen = new Set<string>();
    return offers.filter(({ value }) => !seen.has(value) && seen.add(value));
  };
  const offers = find();
  // A run that is only being completed has not succeeded, so no atomic file takes its place.
  await session.lifetime.end(offers.then(() => Promise.reject(new Exit(1))));
  return offers;
}
