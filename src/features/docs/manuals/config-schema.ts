// The JSON Schema of a program's config file. Which keys there are is the reader's own answer.
import { plainKey } from '../../../core/compile/key-names.js';
import {
  isFamily,
  KeyTable,
  namesOf,
  tableNamesOf,
  type Keyed,
  type Named,
} from '../../config/keys.js';
import {
  kindOf,
  type CommandDescription,
  type Description,
  type ParamDescription,
  type TypeDescription,
} from '../description/format.js';
import { readDescription } from '../description/read.js';
import { CliError } from '../../../core/model/errors.js';
import { camelCase } from '../../../core/text/case.js';
import { quote } from '../../../core/text/escape.js';
import type { TypeSpec } from '../../../core/model/param-type.js';
import type { JsonSchema } from '../../../core/shape/self-contained.js';
import { shapeOf } from '../../../core/shape/shape-of.js';
import { anyOf, toJsonSchema } from '../../../core/shape/to-json-schema.js';

type Option = ParamDescription & Keyed;

function typeFrom(saved: TypeDescription): TypeSpec {
  const { choices, members, item, either, input } = saved;
  return {
    ...saved,
    kind: kindOf(saved) as TypeSpec['kind'],
    read: String,
    pure: !saved.custom,
    choices: choices?.map((text) => ({ text, value: text })),
    members: members?.map(typeFrom),
    item: item && typeFrom(item),
    either: either?.map(typeFrom),
    jsonSchema: () => input,
  };
}

/** A description from before 0.3 has a default as text, which tells its data only for the plainest types. */
function savedDefault(param: ParamDescription, { kind, choices }: TypeSpec): unknown {
  const saved = param.default?.value;
  if (typeof saved !== 'string') return param.kind === 'option' ? undefined : saved;
  if (kind === 'integer' || kind === 'float') return Number(saved);
  return kind === 'text' || choices ? saved : undefined;
}

/** The schema of an option's value. A description from before 0.3 has only the makings of one. */
function valueSchema(param: ParamDescription): JsonSchema {
  if (param.configSchema) return param.configSchema;
  const { nargs, offValue, optionalValue } = param;
  const type = typeFrom(param.type);
  const isArray = param.isArrayPerOccurrence ?? (nargs !== 0 && nargs !== 1 && !type.members);
  const shape = shapeOf({
    type,
    isCounter: param.kind === 'counter',
    words: isArray ? nargs : undefined,
    multiple: param.multiple,
    isFamily: param.family,
    offValue: offValue && (offValue.value ?? ''),
    optionalValue: optionalValue && (optionalValue.value ?? ''),
  });
  return { ...toJsonSchema({ shape, type }, 'file'), default: savedDefault(param, type) };
}

/** All that may stand under one key. */
class Slot {
  /** The schema of a family's members. */
  members: JsonSchema | undefined;
  notes: JsonSchema = {};
  readonly inner = new Map<string, Slot>();
  isCommand = false;

  /** `value` is the schema of a value that is not opened as a table. */
  constructor(public value?: JsonSchema) {}

  at([first, ...rest]: readonly string[]): Slot {
    if (first === undefined) return this;
    const slot = this.inner.get(first) ?? new Slot();
    this.inner.set(first, slot);
    return slot.at(rest);
  }

  schema(isStrict: boolean): JsonSchema {
    const isOpened = this.isCommand || this.members !== undefined || this.inner.size > 0;
    // The reader takes such a table key by key, and never as the value of an option of its name.
    const ways = this.value && !(isOpened && this.value.type === 'object') ? [this.value] : [];
    if (isOpened) {
      const entries = [...this.inner].map(([key, slot]) => [key, slot.schema(isStrict)] as const);
      ways.push({
        type: 'object',
        properties: Object.fromEntries(entries),
        // YAML files keep their anchors under such keys.
        patternProperties: isStrict && !this.members ? { '^x-': {} } : undefined,
        additionalProperties: this.members ?? !isStrict,
      });
    }
    return { ...this.notes, ...anyOf(ways) };
  }
}

/** A name in camel, kebab and snake case, each as its parts. */
function stylesOf(parts: readonly string[]): string[][] {
  const styles = [
    String,
    camelCase,
    (part: string) => plainKey(part),
    (part: string) => plainKey(part, '_'),
  ];
  return styles.map((style) => parts.map((part) => style(part)));
}

function fill(slot: Slot, { param, form }: Named<Option>): void {
  const { default: fallback, ...value }: JsonSchema = form
    ? { type: 'boolean' }
    : valueSchema(param);
  const members = isFamily(param) ? (value.additionalProperties as JsonSchema) : undefined;
  // A table within a family's is a way to write members whose names have dots.
  if (members) slot.members = param.type.takesJson ? members : anyOf([members, { type: 'object' }]);
  else slot.value = value;
  const deprecated = param.deprecated === false ? undefined : true;
  slot.notes = { description: param.help, default: fallback, deprecated };
}

const isChooser = ({ builtIn }: ParamDescription): boolean => builtIn === 'profile';

function addOptions(table: Slot, params: readonly ParamDescription[], commands: Set<string>): void {
  const options = params
    .filter((param) => param.configurable ?? !(param.answers || param.loadsConfig))
    .map((param) => ({ ...param, forms: param.spellings }));
  const chooser = options.find(isChooser);
  const keys = new KeyTable<Option>(options, chooser);
  if (chooser && keys.option('profile')?.param === chooser) {
    fill(table.at(['profile']), { param: chooser });
  }
  for (const option of options) {
    for (const parts of namesOf(option).flatMap(({ name }) => stylesOf(name.split('.')))) {
      const name = parts.join('.');
      // A dotted name is one key, or a path through tables.
      for (const path of parts.length > 1 ? [[name], parts] : [parts]) {
        const named = isFamily(option) ? keys.family(name) : keys.option(name, path.length > 1);
        const isTable = isFamily(option) || path.length > 1;
        const isTaken = isTable && commands.has(plainKey(path[0] ?? ''));
        if (named?.param === option && !isTaken) fill(table.at(path), named);
      }
    }
  }
}

/** A command and its unnamed default commands, which share its table. */
function sharing(command: CommandDescription): CommandDescription[] {
  return [command, ...(command.unnamedDefault ? sharing(command.unnamedDefault) : [])];
}

const globalsOf = ({ params }: CommandDescription): ParamDescription[] =>
  params.filter(({ global }) => global);

function addCommand(table: Slot, command: CommandDescription, globals: ParamDescription[]): void {
  const owners = sharing(command);
  const names = owners.flatMap(({ commands }) =>
    commands.flatMap(({ name }) => tableNamesOf(name)),
  );
  table.isCommand = true;
  addOptions(table, [...globals, ...owners.flatMap(({ params }) => params)], new Set(names));
  owners.forEach(({ commands }, depth) => {
    const inherited = [...globals, ...owners.slice(0, depth + 1).flatMap(globalsOf)];
    for (const child of commands) {
      const paths = [[child.name], ...stylesOf(child.name.split(' '))];
      for (const slot of new Set(paths.map((path) => table.at(path)))) {
        if (!slot.value) slot.notes = { description: child.summary || undefined };
        addCommand(slot, child, inherited);
      }
    }
  });
}

/** A command's parameters, and those of all the commands below it. */
function paramsFrom(command: CommandDescription): ParamDescription[] {
  return sharing(command).flatMap(({ params, commands }) => [
    ...params,
    ...commands.flatMap(paramsFrom),
  ]);
}

/** A schema for each topmost command that has a `configOption`. */
function fileSchemas(command: CommandDescription, globals: ParamDescription[]): JsonSchema[] {
  const option = command.params.find(({ loadsConfig }) => loadsConfig);
  if (!option) {
    return [...command.commands, ...sharing(command).slice(1, 2)].flatMap((child) =>
      fileSchemas(child, [...globals, ...globalsOf(command)]),
    );
  }
  const { unknownKeys, extends: canExtend } = option.configFiles ?? {};
  const isStrict = unknownKeys !== 'ignore';
  const tableWith = (isWanted: (param: ParamDescription) => boolean): Slot => {
    const table = new Slot();
    table.at(['$schema']).value = { type: 'string' };
    addCommand(
      table,
      { ...command, params: command.params.filter(isWanted) },
      globals.filter(isWanted),
    );
    const names = anyOf([{ type: 'string' }, { type: 'array', items: { type: 'string' } }]);
    if (canExtend) table.inner.set('extends', new Slot(names));
    return table;
  };
  // These have their values before the file is read, so a key for one is an error.
  const before = command.params.slice(0, command.params.indexOf(option));
  const early = new Set([...globals, ...before.filter(({ eager }) => eager)]);
  const table = tableWith((param) => isChooser(param) || !early.has(param));
  const chooser = [...globals, ...paramsFrom(command)].find(isChooser);
  if (chooser) {
    table.at(['profile']).value ??= valueSchema(chooser);
    const profile = tableWith((param) => !isChooser(param) && !early.has(param)).schema(isStrict);
    table.inner.set('profiles', new Slot({ type: 'object', additionalProperties: profile }));
  }
  return [table.schema(isStrict)];
}

/** A JSON Schema (draft 7) of the program's config file, for editors. */
export function toConfigSchema(description: Description): Record<string, unknown> {
  const { command } = readDescription(description);
  const schemas = fileSchemas(command, []);
  if (schemas.length === 0) {
    throw new CliError(`${quote(command.name)} has no configOption, so it reads no config file`);
  }
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: command.name,
    ...anyOf(schemas),
  };
  // Through JSON, which drops the fields that are undefined.
  return JSON.parse(JSON.stringify(schema)) as Record<string, unknown>;
}
