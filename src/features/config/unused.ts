// Tells the user of each key and variable that is written down and has no effect.
import type { CommandSpec } from '../../core/model/command.js';
import type { Context } from '../../core/model/context.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { merges } from '../../core/resolve/merging.js';
import { excerpt } from '../../core/text/escape.js';
import { warnOnce, type OpenFile } from './files.js';
import { jsonText } from './literals.js';
import { MOST_WARNINGS, type Matches } from './lookup.js';
import type { Entry } from './tables.js';

export interface MatchedFile extends Matches {
  readonly file: OpenFile;
}

const nameOf = (key: string, file: string, { settings }: Context): string =>
  settings.messages.keyInFile(excerpt(key), excerpt(file));

/** A sentence for each of a file's first unknown keys, and one for the rest. */
export function unknownKeysIn({ file, unknown }: MatchedFile, ctx: Context): string[] {
  const m = ctx.settings.messages;
  const first = [...unknown]
    .slice(0, MOST_WARNINGS)
    .map(([key, near]) =>
      m.unknownKey(nameOf(key, file.file, ctx), near.length > 0 ? m.didYouMean(near) : undefined),
    );
  const more = unknown.size - first.length;
  return more > 0 ? [...first, m.moreUnknownKeys(more, excerpt(file.file))] : first;
}

/** Whether a file's value for a parameter would lose to the line or to a variable in any case. */
function isOverridden({ param, inputs: [input] }: ParamState): boolean {
  return !merges(param) && (input?.source === 'argv' || input?.source === 'env');
}

/** Warns of the variables of an `envFile` that come too late for their options. */
export function warnOfLateVariables(
  names: ReadonlySet<string>,
  file: string,
  states: readonly ParamState[],
  ctx: Context,
): void {
  for (const state of states) {
    const { param, status } = state;
    if (status === 'pending' || param.load || isOverridden(state)) continue;
    const name = [param, ...param.forms]
      .flatMap(({ envvars = [] }) => envvars)
      .find((each) => names.has(each));
    if (name) {
      warnOnce(ctx.settings.messages.readTooLate(nameOf(name, file, ctx), param.label), ctx);
    }
  }
}

const contentOf = ({ form, member, data }: Entry): string =>
  JSON.stringify([form?.text, member, jsonText(data)]);

function isWithin(level: CommandRun | undefined, spec: CommandSpec): boolean {
  return level !== undefined && (level.spec === spec || isWithin(level.parent, spec));
}

/** A global option has one value, though each command of a chain would get another by itself. */
function warnOfClashes(
  state: ParamState,
  files: readonly MatchedFile[],
  ends: readonly CommandRun[],
  ctx: Context,
): void {
  const all = files.flatMap(({ file, settings }) =>
    (settings.get(state) ?? []).map((each) => ({
      ...each,
      name: nameOf(each.key, file.file, ctx),
    })),
  );
  const [used] = all;
  for (const own of new Set(ends.map((end) => all.find(({ spec }) => isWithin(end, spec))))) {
    if (!used || !own || own === used) continue;
    // Lists that accumulate lose nothing, and families only the members that both tables have.
    const members = new Set(used.entries.map(({ member }) => member));
    const shared = own.entries.filter(({ member }) => members.has(member));
    const contents = new Set(used.entries.map(contentOf));
    if (state.param.accumulate || shared.every((entry) => contents.has(contentOf(entry)))) continue;
    warnOnce(ctx.settings.messages.keysClash(used.name, own.name, state.param.label), ctx);
  }
}

/** Warns of the keys that name an option and are not used, though no stronger source gives it. */
export function warnOfUnusedKeys(
  files: readonly MatchedFile[],
  levels: readonly CommandRun[],
  ctx: Context,
): void {
  const m = ctx.settings.messages;
  for (const { file, shadowed, settings } of files) {
    for (const [key, used] of [...shadowed].slice(0, MOST_WARNINGS)) {
      warnOnce(m.keyShadowed(nameOf(key, file.file, ctx), excerpt(used)), ctx);
    }
    for (const [state, all] of settings) {
      if (state.status === 'pending' || isOverridden(state)) continue;
      for (const { key } of all) {
        warnOnce(m.readTooLate(nameOf(key, file.file, ctx), state.param.label), ctx);
      }
    }
  }
  const parents = new Set(levels.map(({ parent }) => parent));
  const ends = levels.filter((level) => !parents.has(level));
  if (ends.length < 2) return;
  for (const state of new Set(files.flatMap(({ settings }) => [...settings.keys()]))) {
    const isContested = state.param.global && state.status === 'pending' && !isOverridden(state);
    if (isContested) warnOfClashes(state, files, ends, ctx);
  }
}
