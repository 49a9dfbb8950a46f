// The JSON Schema of a program's config file. Which keys there are is the reader's own answer.
import { plainKey } from '../../../core/compile/key-names.js';
import { KeyTable, namesOf, tableNamesOf, type Keyed, type Named } from '../../config/keys.js';
import type { CommandDescription, Description, ParamDescription } from '../description/format.js';
import type { JsonSchema } from '../description/output-schema.js';
import { readDescription } from '../description/read.js';
import { CliError } from '../../../core/model/errors.js';
import { camelCase } from '../../../core/text/case.js';
import { quote } from '../../../core/text/escape.js';
import { anyOf, defaultIn, valueSchema } from './value-schema.js';

type Option = ParamDescription & Keyed;

/** All that may stand under one key. */
class Slot {
  /** The schema of a value that is not opened as a table. */
  value: JsonSchema | undefined;
  /** The schema of a family's members. */
  members: JsonSchema | undefined;
  notes: JsonSchema = {};
  readonly inner = new Map<string, Slot>();
  isCommand = false;

  at([first, ...rest]: readonly string[]): Slot {
    if (first === undefined) return this;
    const slot = this.inner.get(first) ?? new Slot();
    this.inner.set(first, slot);
    return slot.at(rest);
  }

  schema(isStrict: boolean): JsonSchema {
    const ways = this.value ? [this.value] : [];
    if (this.isCommand || this.members || this.inner.size > 0) {
      const entries = [...this.inner].map(([key, slot]) => [key, slot.schema(isStrict)] as const);
      ways.push({
        type: 'object',
        properties: Object.fromEntries(entries),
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
  const value = form ? { type: 'boolean' } : valueSchema(param);
  // A table within a family's is a way to write members whose names have dots.
  if (param.isFamily) slot.members = anyOf([value, { type: 'object' }]);
  else slot.value = value;
  slot.notes = {
    description: param.help,
    default: form ? undefined : defaultIn(param),
    deprecated: param.deprecated === false ? undefined : true,
  };
}

function addOptions(table: Slot, params: readonly ParamDescription[], commands: Set<string>): void {
  const options = params
    .filter((param) => param.configurable ?? !(param.answers || param.loadsConfig))
    .map((param) => ({ ...param, isFamily: param.family ?? false, forms: param.spellings }));
  const keys = new KeyTable<Option>(options);
  for (const option of options) {
    for (const parts of namesOf(option).flatMap(({ name }) => stylesOf(name.split('.')))) {
      const name = parts.join('.');
      // A dotted name is one key, or a path through tables.
      for (const path of parts.length > 1 ? [[name], parts] : [parts]) {
        const named = option.isFamily ? keys.family(name) : keys.option(name, path.length > 1);
        const isTable = option.isFamily || path.length > 1;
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

/** A schema for each topmost command that has a `configOption`. */
function fileSchemas(command: CommandDescription, globals: ParamDescription[]): JsonSchema[] {
  const option = command.params.find(({ loadsConfig }) => loadsConfig);
  if (!option) {
    return [...command.commands, ...sharing(command).slice(1, 2)].flatMap((child) =>
      fileSchemas(child, [...globals, ...globalsOf(command)]),
    );
  }
  const table = new Slot();
  table.at(['$schema']).value = { type: 'string' };
  addCommand(table, command, globals);
  return [table.schema(option.configFiles?.unknownKeys !== 'ignore')];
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
