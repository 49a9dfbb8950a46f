// Definitions that run, but cannot be what their author meant.
import type { CommandSpec, Item } from '../../../core/model/command.js';
import type { TypeSpec } from '../../../core/model/param-type.js';
import type { ParamSpec } from '../../../core/model/param.js';
import { isNumeric } from '../../../core/types/decimal.js';
import { quote } from '../../../core/text/escape.js';
import type { Found } from './finding.js';

function* emptyOrUntitled(items: readonly Item[]): Generator<string> {
  for (const item of items) {
    if (item.kind !== 'group') continue;
    if (item.title?.trim() === '') yield 'an option group has no title';
    if (item.items.length === 0) {
      yield `${item.title ? `the option group ${quote(item.title)}` : 'a group of options'} is empty`;
    }
    yield* emptyOrUntitled(item.items);
  }
}

function* aboutCommand({ definition, routes }: CommandSpec): Generator<string> {
  const { config, isGroup, children, verbs, hasVerbTable, verbsTitle, sections } = definition;
  const hasWayOn = children.length + verbs.length > 0 || config.plugins || routes?.fallback;
  if (isGroup && !hasWayOn && !config.invokeWithoutCommand) yield 'the group has no subcommands';
  if (hasVerbTable && verbs.every(({ run }) => !run)) yield 'verbs() was given no verbs';
  const titles = [...sections.map(({ title }) => title), config.sectionTitle, verbsTitle];
  if (titles.some((title) => title?.trim() === '')) yield 'a section has no title';
  yield* emptyOrUntitled(definition.items);
  for (const [name, { verb }] of routes?.byName ?? []) {
    if (name.length > 1 && name.startsWith('-') && !isNumeric(name)) {
      yield `the ${verb ? 'verb' : 'command'} ${quote(name)} is read as an option, unless it follows --`;
    }
  }
  if (config.settings?.autoEnvvarPrefix?.trim() === '') {
    yield 'autoEnvvarPrefix is empty, so the name of each variable starts with an underscore';
  }
}

/** The choices of a type, or of a part of it, that `normalizeToken` makes the same. */
function* collisions(type: TypeSpec, normalize: (token: string) => string): Generator<string> {
  const seen = new Map<string, string>();
  for (const { text } of type.choices ?? []) {
    const normal = type.caseSensitive === false ? normalize(text).toLowerCase() : normalize(text);
    const twin = seen.get(normal);
    if (twin === undefined) seen.set(normal, text);
    else yield `normalizeToken makes the choices ${quote(twin)} and ${quote(text)} the same`;
  }
  for (const part of type.members ?? (type.item ? [type.item] : [])) {
    yield* collisions(part, normalize);
  }
}

function* aboutParam(
  param: ParamSpec,
  { settings, definition, parent }: CommandSpec,
): Generator<string> {
  const { forms, type, deprecated, required, kind } = param;
  for (const { text } of forms.filter((form) => /^\/-/.test(form.text))) {
    yield `it has to be typed as ${quote(text)}; for an off side, write an on side before the slash`;
  }
  for (const text of definition.isUnnamed ? param.spellings : []) {
    const twin = parent?.params.find(({ spellings }) => spellings.includes(text));
    if (twin) {
      yield `${text} is also ${twin.label} of the group, and which it means depends on its place`;
    }
  }
  if (deprecated && required) {
    yield 'it is deprecated and yet required, so no run escapes the warning';
  }
  yield* type.suspicions ?? [];
  if (settings.normalizeToken && kind !== 'switch') {
    yield* collisions(type, settings.normalizeToken);
  }
}

export function* findSuspicions(spec: CommandSpec): Generator<Found> {
  for (const message of aboutCommand(spec)) yield { code: 'suspicious', params: [], message };
  for (const param of spec.params) {
    for (const reason of aboutParam(param, spec)) {
      yield { code: 'suspicious', params: [param.key], message: `${param.label}: ${reason}` };
    }
  }
}
