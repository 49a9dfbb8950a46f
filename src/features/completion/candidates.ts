// What could stand at the end of a line: options, values, subcommands and arguments.
import { shownForms, summaryOf } from '../../core/compile/metavars.js';
import {
  normalizeName,
  type AnyCommand,
  type CommandSpec,
  type Spelled,
} from '../../core/model/command.js';
import type { Context } from '../../core/model/context.js';
import type { Io } from '../../core/model/io.js';
import type { Candidate } from '../../core/model/param-type.js';
import { fewestWords, isVariadic, type ParamSpec } from '../../core/model/param.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import type { Cursor } from '../../core/parsing/cursor.js';
import { lookUp, nameIn, takesWords } from '../../core/parsing/option-word.js';
import { listPlugins } from '../../core/parsing/plugins.js';
import { routingGroup } from '../../core/parsing/routing.js';
import { nextArgument, scan } from '../../core/parsing/scan.js';
import { within } from '../../core/resolve/current-context.js';
import { resolve } from '../../core/resolve/resolve.js';
import { openLine, rootSpec } from '../../core/run/pipeline.js';
import { constantIn, withoutConstants } from '../../core/shape/shape-of.js';
import { firstSentence } from '../../core/text/paragraphs.js';
import { allowedBy, type Allows } from './allowed.js';
import { dryRun } from './dry-run.js';
import { valueCandidates, type Offer } from './values.js';

/** A command with no name takes its group's options too. */
function statesOn({ spec, states, parent }: CommandRun): ParamState[] {
  return [...states.values(), ...(spec.definition.isUnnamed && parent ? statesOn(parent) : [])];
}

function optionCandidates(level: CommandRun, allows: Allows): Offer[] {
  const { spec } = level;
  return [...new Set(statesOn(level))].flatMap(({ param, typed }) => {
    const shape = withoutConstants(param.shape);
    const isRecord = shape.kind === 'record';
    const off = constantIn(param.shape, 'off');
    const mayRepeat = param.multiple || isRecord || shape.kind === 'count';
    if (param.hidden || (typed && !mayRepeat)) return [];
    return shownForms(param, spec)
      .filter(({ value }) => allows(param, off && value === false ? off.constant : value))
      .map(({ text, help, value }) => ({
        value: isRecord && value !== false ? text.slice(0, -1) : text,
        unfinished: isRecord && value !== false,
        help: firstSentence(
          help ?? (value === false ? param.offHelp : undefined) ?? param.help ?? '',
        ),
      }));
  });
}

/** The next word of each name that starts with the words `before`. */
async function commandCandidates(
  spec: CommandSpec,
  before: string,
  prefix: string,
  ctx: Context,
): Promise<Candidate[]> {
  const { routes, settings } = spec;
  const named = [...(routes?.byName ?? [])].flatMap(([name, { command, verb, name: own }]) => {
    if (command?.definition.config.hidden || !name.startsWith(before)) return [];
    const isAlias = name !== normalizeName(settings, own);
    // An alias is offered only where its command's own name is not.
    if (isAlias && own.startsWith(before + prefix)) return [];
    const [value = '', ...rest] = (isAlias ? name : own)
      .split(' ')
      .slice(before.split(' ').length - 1);
    if (rest.length > 0) return { value };
    if (!command) return { value, help: verb.help ?? '' };
    return {
      value,
      help:
        command.definition.aliasHelp.get(name) ??
        command.definition.helpPhrase?.(settings.messages) ??
        summaryOf(command.definition),
    };
  });
  const plugins = before === '' ? await listPlugins(spec, ctx) : [];
  return [...named, ...plugins.map(({ name, help = '' }) => ({ value: name, help }))].filter(
    ({ value }) => value.startsWith(prefix),
  );
}

async function candidatesAt(
  cursor: Cursor,
  level: CommandRun,
  word: string,
  allows: Allows,
): Promise<Offer[]> {
  const { spec, open, unfinished } = cursor;
  const { ctx } = level;
  const group = routingGroup(cursor);
  const valuesOf = (param: ParamSpec, place: number, prefix: string): Promise<Offer[]> =>
    valueCandidates(param, place, prefix, ctx, (value) => allows(param, value));
  if (spec.definition.foreign || cursor.line.lostAt !== undefined) return [];

  const mustBeValue =
    open &&
    (open.param.kind === 'passThrough' ||
      (open.words.length < fewestWords(open.param) && !constantIn(open.param.shape, 'bare')));
  const readsOptions = !cursor.afterDashes && !cursor.afterOptions;
  const startsOption =
    word.startsWith('-') ||
    [...spec.spellings.keys()].some((text) => word !== '' && text.startsWith(word));
  if (open && (mustBeValue || !startsOption)) {
    const more = group && !mustBeValue ? await commandCandidates(group.spec, '', word, ctx) : [];
    return [...(await valuesOf(open.param, open.words.length, word)), ...more];
  }
  const attached = readsOptions ? attachedIn(spec, word) : undefined;
  if (attached) {
    const { param, form, start } = attached;
    const isFlagValue =
      spec.settings.flagValues &&
      param.kind === 'flag' &&
      form.value === true &&
      !param.action &&
      start.endsWith('=');
    const offers =
      !takesWords(attached) && !isFlagValue
        ? []
        : await valuesOf(param, 0, word.slice(start.length));
    return offers.map((offer) => ({ ...offer, value: start + offer.value }));
  }

  const offers: Offer[] =
    readsOptions && startsOption
      ? optionCandidates(level, allows).filter(({ value }) => value.startsWith(word))
      : [];
  if (readsOptions && word.startsWith('-')) return offers;
  if (unfinished) {
    offers.push(...(await commandCandidates(unfinished.spec, unfinished.words, word, ctx)));
  }
  const isMidName = unfinished?.spec === spec && cursor.needsRoute;
  if (group && !isMidName) offers.push(...(await commandCandidates(group.spec, '', word, ctx)));
  const takesArgument = !isMidName && (!cursor.needsRoute || spec.definition.isGroup);
  for (const [argument, place] of takesArgument ? argumentsAt(cursor) : []) {
    if (!argument.hidden) offers.push(...(await valuesOf(argument, place, word)));
  }
  return offers;
}

/**
 * The option whose value a word has begun, as in `--env=pr` and `-epr`, and what comes before it.
 */
function attachedIn(spec: CommandSpec, word: string): (Spelled & { start: string }) | undefined {
  const name = nameIn(word);
  const named = name === word ? undefined : lookUp(spec, word);
  if (named) return { ...named, start: `${name}=` };
  const isSpelling = [...spec.spellings.keys()].some((text) => text.startsWith(word));
  const letter = isSpelling ? undefined : lookUp(spec, word.slice(0, 2));
  return letter && { ...letter, start: word.slice(0, 2) };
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

/** What could stand in place of the last of `words`. No handler runs. */
export function candidatesFor(
  command: AnyCommand,
  words: readonly string[],
  io: Io,
): Promise<Offer[]> {
  const word = words.at(-1) ?? '';
  return dryRun(io, async (session) => {
    const root = await rootSpec(command, session);
    const first = await scan(root, words.slice(0, -1), 'partial', session.surroundings);
    const { outline, name } = first.spec.definition;
    // Another parser reads the rest of the line, and its outline says what that accepts.
    if (outline) return candidatesFor(outline(name), [...first.segment.extra, word], io);
    const cursors = [first];
    // A group's default command has the options that the group itself lacks.
    if (first.needsRoute && first.spec.routes?.fallback && word !== '' && !first.open) {
      cursors.push(await scan(root, words.slice(0, -1), 'defaulted', session.surroundings));
    }
    const offers: Offer[] = [];
    for (const cursor of cursors) {
      const resolution = openLine(cursor, session);
      const { levels } = resolution;
      const level = levels.at(-1) as CommandRun;
      await resolve(resolution, 'quiet');
      const allows = await allowedBy(levels);
      offers.push(...(await within(level.ctx, () => candidatesAt(cursor, level, word, allows))));
    }
    const seen = new Set<string>();
    return offers.filter(({ value }) => !seen.has(value) && seen.add(value));
  });
}
