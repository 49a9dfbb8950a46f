// Types whose text is in a notation of its own.
import { DefinitionError } from '../model/errors.js';
import { InvalidText, type ParamType } from '../model/param-type.js';
import { messageOf } from '../support/thrown.js';
import { jsonReader } from './json.js';
import { copyData, refuseObject } from './objects.js';
import { paramType } from './param-type.js';
import { validateData } from './reread.js';
import {
  asStandardSchema,
  jsonSchemaOf,
  validate,
  type StandardSchema,
} from './standard-schema.js';
import { isZod } from './zod-def.js';
import { zodInput } from './zod-facts.js';

/** JSON text, checked by a schema if one is given. */
export function json(): ParamType;
export function json<Output>(schema: StandardSchema<unknown, Output>): ParamType<Output>;
export function json(schema?: StandardSchema): ParamType {
  const base = { name: 'json', traits: { json: true } };
  if (schema === undefined) {
    // A default is copied, so that no run sees what another did to it.
    const adopt = (value: unknown): unknown => structuredClone(value);
    return paramType({ ...jsonReader(undefined), ...base, adopt, pure: true, example: '{}' });
  }
  const standard = asStandardSchema(schema);
  if (!standard) throw new DefinitionError('types.json takes a schema, or nothing');
  const input = jsonReader(isZod(standard) ? zodInput(standard) : undefined);
  return paramType({
    ...input,
    ...base,
    opaque: true,
    adopt: (value) => copyData(value),
    readObject: (value) => validate(standard, value),
    jsonSchema: () => jsonSchemaOf(standard),
    read: (text, reading) =>
      (isZod(standard) ? validate : validateData)(standard, input.read(text, reading)),
  });
}

function compile(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    // The engine's message quotes the pattern, and ends in the reason.
    const reason = messageOf(error).split(': ').at(-1) ?? '';
    throw new InvalidText((m) => m.expectedRegex(reason));
  }
}

/** A copy, with its own flags, so that no run sees another's `lastIndex`. */
function copyRegExp(value: unknown): RegExp {
  const isRegExp = Object.prototype.toString.call(value) === '[object RegExp]';
  return isRegExp ? new RegExp(value as RegExp) : refuseObject(value);
}

/** A JavaScript regular expression, written without slashes, as a `RegExp` with these flags. */
export function regex(flags = ''): ParamType<RegExp> {
  try {
    compile('', flags);
  } catch {
    throw new DefinitionError(`types.regex: it takes the flags of a RegExp, such as 'iu'`);
  }
  return paramType({
    name: 'regex',
    pure: true,
    example: 'x',
    traits: { flags },
    read: (text) => compile(text, flags),
    adopt: copyRegExp,
    readObject: copyRegExp,
  });
}
