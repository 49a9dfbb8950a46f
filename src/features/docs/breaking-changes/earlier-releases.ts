// Keeps what changed in the library apart from what changed in the program, when a description
// that 0.1 or 0.2 saved is compared with a newer one.
import { isVariadic } from '../../../core/model/param.js';
import { urlPasswordsIn } from '../../../core/text/escape.js';
import { valueText } from '../../../core/text/value.js';
import { isRecord } from '../../../core/types/json.js';
import {
  kindOf,
  type Description,
  type ToolDescription,
  type TypeDescription,
} from '../description/format.js';
import { isOpenList } from './arity.js';
import type { Comparison } from './comparison.js';
import { counterpart, counterpartCommand } from './counterpart.js';
import { listIn, nodeIn, shapesOf, typesOf, type Node } from './json-schemas.js';
import { follow, subtreeOf, type Command, type Param } from './tree.js';

/** What a program could say in 0.1, though its description had no field for it. */
const UNRECORDED_SETTINGS = [
  'allowBacktrack',
  'ambiguousShortCombos',
  'multipleActionFlags',
  'actionAfterActionFlags',
  'alwaysRunAfterMain',
] as const;
const UNRECORDED_OF_PARAM = [
  'isArrayPerOccurrence',
  'mapped',
  'strictEnv',
  'configurable',
  'confirmationPrompt',
  'eager',
  'action',
] as const;

/** All that follows from how a schema is read. */
const FROM_SCHEMA = ['type', 'nargs', 'multiple', 'default', 'required', 'guard'] as const;

function pick<T, K extends keyof T>(from: T | undefined, keys: readonly K[]): Partial<Pick<T, K>> {
  return Object.fromEntries(from ? keys.map((key) => [key, from[key]]) : []) as Pick<T, K>;
}

/** Whether `saved` may be what 0.1 made of the very schema that `now` has: it read many as text. */
function wasMisread(saved: Param, now: Param): boolean {
  const [was, is] = [saved.type, now.type];
  if (was.fromSchema !== undefined || !is.fromSchema) return false;
  // A tuple's rest was left out.
  if (was.members) {
    return is.members?.length === was.members.length && isVariadic(now) && !isVariadic(saved);
  }
  if (was.name !== 'text') return false;
  const isSet = !saved.multiple && saved.nargs === 1 && (now.multiple || isVariadic(now));
  return isSet || (was.custom === true && (saved.opaque || is.takesJson === true));
}

/** 0.1 recorded no members of a union. 0.2 knew which JSON a schema takes only for some libraries. */
function migratedType(saved: TypeDescription, now: TypeDescription | undefined): TypeDescription {
  const knowsInput = !saved.takesJson || Object.keys(saved.input ?? {}).length > 0;
  if (saved.fromSchema !== undefined) return knowsInput ? saved : { ...saved, input: now?.input };
  const members = saved.members?.map((each, place) => migratedType(each, now?.members?.[place]));
  return { ...saved, ...pick(now, ['either', 'input']), members };
}

/** 0.2 called a key of a result required even if it might be `undefined`, and so be left out. */
function withOptionalKeys(node: unknown, root: Node): unknown {
  if (Array.isArray(node)) return node.map((each) => withOptionalKeys(each, root));
  if (!isRecord(node)) return node;
  const mayBeUndefined = (key: unknown): boolean =>
    shapesOf(nodeIn(nodeIn(node.properties)[String(key)]), root)
      .flatMap(typesOf)
      .some((type) => type === 'anything' || type === 'null');
  return Object.fromEntries(
    Object.entries(node).map(([keyword, value]) => [
      keyword,
      keyword === 'required' && Array.isArray(value)
        ? listIn(value).filter((key) => !mayBeUndefined(key))
        : withOptionalKeys(value, root),
    ]),
  );
}

/** A `configOption` that was written for 0.2 now takes several files, and refuses unknown keys. */
function migratedConfig({ configFiles }: Param): Partial<Param> {
  const { unknownKeys = 'warn', searchUp = false, allowCode = false } = configFiles ?? {};
  return {
    multiple: true,
    // The default of 'warn' cannot be told from one that was written.
    configFiles: {
      searchUp,
      allowCode,
      unknownKeys: unknownKeys === 'warn' ? 'error' : unknownKeys,
    },
  };
}

function migratedParam(saved: Param, now: Param | undefined): Param {
  const schema = saved.returns?.schema;
  // 0.1 wrote a function in `defaultMap` as its source text.
  const wasSource = saved.mapped === undefined && now?.mapped && now.default?.value === undefined;
  const hadPassword = urlPasswordsIn(valueText(saved.default?.value)).length > 0;
  return {
    configurable: !saved.answers && !saved.loadsConfig,
    ...pick(now, UNRECORDED_OF_PARAM),
    ...saved,
    type: migratedType(saved.type, now?.type),
    ...(now && wasMisread(saved, now) && pick(now, FROM_SCHEMA)),
    ...((wasSource === true || hadPassword) && pick(now, ['default'])),
    ...(schema && { returns: { schema: nodeIn(withOptionalKeys(schema, schema)) } }),
    ...(saved.loadsConfig && migratedConfig(saved)),
  };
}

/**
 * A saved command as this release would describe it, for `treeOf` to link anew. Whatever was not
 * recorded is taken to be as it is in the `other` version, and so shows no change.
 */
export function migrated(saved: Command, other: Command): Command {
  const now = counterpartCommand(saved, other);
  const params = saved.params.flatMap((param) => {
    const twin = now && counterpart(param, now);
    // An object that was read as text has since gained an option for each of its keys.
    const gained =
      twin && wasMisread(param, twin)
        ? now.visible.filter(
            (each) => each.key.startsWith(`${twin.key}.`) && !counterpart(each, saved),
          )
        : [];
    return [migratedParam(param, twin), ...gained];
  });
  const commands = saved.commands.map((each) => migrated(each, other));
  return { ...pick(now, UNRECORDED_SETTINGS), ...saved, params, commands };
}

/** A type, and those of its items and members. */
const partsOf = (type: TypeDescription): TypeDescription[] => [
  type,
  ...[type.item ?? [], type.members ?? []].flat().flatMap(partsOf),
];

/** 0.2 listed the files that a command writes among the inputs of a `'read'` tool too. */
export function migratedTools(
  { revision, tools = [] }: Description,
  root: Command,
): ToolDescription[] {
  const writesFiles = ({ type }: Param): boolean =>
    partsOf(type).some(({ traits }) => traits?.mode === 'w' || traits?.mode === 'a');
  return tools.map((tool) => {
    if (revision || tool.effect !== 'read') return tool;
    const words = tool.command.slice(root.name.length).split(' ').filter(Boolean);
    const command = follow(root, words) ?? root;
    const writers = [...command.path, ...subtreeOf(command)].flatMap(({ params }) =>
      params.filter(writesFiles),
    );
    const inputs = tool.inputs.filter(({ key }) => !writers.some((each) => each.key === key));
    return { ...tool, inputs };
  });
}

/** The parameters that 0.3 itself reads in another way, and how. */
const NEW_READINGS: readonly [(param: Param) => boolean, string][] = [
  [
    (param) => param.kind === 'option' && isVariadic(param),
    'takes no more words after a value that is attached with =',
  ],
  [(param) => isOpenList(param) && !param.multiple, 'adds up when it is repeated'],
  [
    ({ type }) => partsOf(type).some((each) => kindOf(each) === 'date'),
    'reads a time with no zone as local time',
  ],
];

export function compareRelease(root: Comparison): void {
  for (const command of subtreeOf(root.before)) {
    const later = counterpartCommand(command, root.after);
    if (!later) continue;
    const comparison = root.below(command, later);
    for (const param of command.params) {
      const now = counterpart(param, later);
      for (const [isAffected, change] of NEW_READINGS) {
        if (!now || !isAffected(param) || !isAffected(now)) continue;
        comparison.report('changed-meaning', `since clovehitch 0.3, ${param.label} ${change}`);
      }
    }
  }
}
