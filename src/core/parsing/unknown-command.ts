// Reports a word that names no subcommand, with the names that it may have been meant as.
import type { CommandSpec, PluginContext } from '../model/command.js';
import type { Problem } from '../model/problem.js';
import { escapeControls, MASK, quote } from '../text/escape.js';
import { suggest } from '../text/suggest.js';
import type { Cursor, OpenSegment } from './cursor.js';
import { listPlugins } from './plugins.js';

const MOST_LISTED = 12;

/** Each word, or run of words, that a user may be told of, with the name that it stands for. */
export async function visibleNames(
  spec: CommandSpec,
  surroundings: PluginContext | undefined,
): Promise<Map<string, string>> {
  const visible = new Map<string, string>();
  for (const [typed, { name, command }] of spec.routes?.byName ?? []) {
    if (!command?.definition.config.hidden) visible.set(typed, name);
  }
  // A suggestion is not worth losing the error that it goes with.
  const plugins = surroundings ? await listPlugins(spec, surroundings).catch(() => []) : [];
  for (const { name } of plugins) visible.set(escapeControls(name), escapeControls(name));
  return visible;
}

/**
 * The problem with `words`, which start with no name of a subcommand of `spec`. A subcommand of
 * `above` could have stood there too.
 */
export async function unknownCommand(
  spec: CommandSpec,
  [text = '', next = '-']: readonly string[],
  isMasked: boolean,
  surroundings: PluginContext | undefined,
  above?: CommandSpec,
): Promise<Problem> {
  const m = spec.settings.messages;
  const visible = new Map([
    ...(await visibleNames(spec, surroundings)),
    ...(above ? await visibleNames(above, surroundings) : []),
  ]);
  const names = [...new Set(visible.values())];
  // Where the word begins longer names, it is the word after it that is wrong.
  const begun = names.filter((name) => name.startsWith(`${text} `));
  const both = next.startsWith('-') ? text : `${text} ${next}`;
  const phrases = both === text ? [] : names.filter((name) => name.includes(' '));
  const longer = suggest(both, phrases);
  const near = longer.length > 0 || begun.length > 0 ? longer : suggest(text, visible.keys());
  const offered = begun.length > 0 ? begun : names;
  const list =
    offered.length > 0 && offered.length <= MOST_LISTED ? m.chooseFrom(offered) : undefined;
  // What is close to a command's name is a slip of the hand, and no secret.
  const shown = (word: string, hides: boolean): string =>
    hides && near.length === 0 ? MASK : word;
  const typed =
    begun.length > 0 && both !== text
      ? `${text} ${shown(next, isMasked || spec.hasSecret)}`
      : shown(text, isMasked && begun.length === 0);
  return {
    code: 'unknown-command',
    message: m.unknownCommand(quote(typed)),
    params: [],
    tip: near.length > 0 ? m.didYouMean(near) : list,
  };
}

/** Reports the word at the cursor, and gives up on the rest of the line but for `--help`. */
export async function reportUnknownCommand(cursor: Cursor, group: OpenSegment): Promise<void> {
  const { spec, isImplicit, start, parent } = group;
  const { line, argv, index, partial, surroundings } = cursor;
  const words = argv.slice(index, index + 2);
  const isMasked = cursor.hides(index);
  // The first word that a default command gets may have been meant for its group.
  const above = isImplicit && start === index ? parent?.spec : undefined;
  const run = partial ? undefined : surroundings;
  const { code, message, tip } = await unknownCommand(spec, words, isMasked, run, above);
  cursor.report(code, message, { tip, at: [cursor.unclaim(index)] });
  line.lostAt ??= index;
  // These could have come later on the line.
  for (const param of spec.byKey.values()) {
    if (param.global || (!spec.definition.isGroup && param.kind !== 'passThrough')) {
      cursor.excuse(param);
    }
  }
}
