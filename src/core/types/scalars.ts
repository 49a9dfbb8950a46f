// Text, booleans, UUIDs and URLs. The library itself uses the bare specs, so that a program that
// names no type has no factory in its bundle.
import { InvalidText, type ParamType, type TypeSpec } from '../model/param-type.js';
import { paramType, strayKeys } from './param-type.js';

export const stringSpec: TypeSpec<string> = {
  name: 'text',
  kind: 'text',
  pure: true,
  example: 'x',
  read: (text) => text,
  adopt(value) {
    if (typeof value !== 'string') throw new InvalidText((m) => m.expectedText);
    return value;
  },
};

/** Any text. */
export function string(): ParamType<string>;
export function string(stray?: unknown): ParamType<string> {
  return paramType({ ...stringSpec, suspicions: strayKeys('string', stray) });
}

const YES = ['true', 't', 'yes', 'y', 'on', '1'] as const;
const NO = ['false', 'f', 'no', 'n', 'off', '0'] as const;
type BooleanText = (typeof YES | typeof NO)[number];

export function readBoolean(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (YES.some((yes) => yes === word)) return true;
  if (NO.some((no) => no === word)) return false;
  throw new InvalidText((m) => m.expectedBoolean);
}

export const booleanSpec: TypeSpec<boolean> = {
  name: 'boolean',
  kind: 'boolean',
  pure: true,
  example: 'true',
  read: readBoolean,
  adopt: (value) => readBoolean(String(value)),
};

/** true/false, t/f, yes/no, y/n, on/off or 1/0, in any case. */
export function boolean(): ParamType<
  boolean,
  BooleanText | Uppercase<BooleanText> | Capitalize<BooleanText>
>;
export function boolean(stray?: unknown): ParamType<boolean> {
  return paramType({ ...booleanSpec, suspicions: strayKeys('boolean', stray) });
}

function readUuid(text: string): string {
  const parts = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/.exec(
    text.trim().toLowerCase(),
  );
  if (!parts) throw new InvalidText((m) => m.expectedUuid);
  return parts.slice(1).join('-');
}

/** A UUID, with or without its dashes. The value is in lower case, with dashes. */
export function uuid(): ParamType<string>;
export function uuid(stray?: unknown): ParamType<string> {
  return paramType({
    suspicions: strayKeys('uuid', stray),
    name: 'uuid',
    pure: true,
    example: '123e4567-e89b-12d3-a456-426614174000',
    read: readUuid,
    adopt: (value) => readUuid(String(value)),
  });
}

function readUrl(text: string): URL {
  // `localhost:3000` parses, but as the scheme `localhost`, which nobody means.
  const hostAndPort = /^(?!tel:|sms:)[\w.-]+:\d+(?:[/?#]|$)/i.test(text.trim());
  if (hostAndPort || !URL.canParse(text)) throw new InvalidText((m) => m.expectedUrl);
  return new URL(text);
}

/** An absolute URL, as a `URL`. */
export function url(): ParamType<URL>;
export function url(stray?: unknown): ParamType<URL> {
  return paramType({
    suspicions: strayKeys('url', stray),
    name: 'url',
    pure: true,
    example: 'https://example.org',
    read: readUrl,
    adopt: (value) => readUrl(String(value)),
  });
}
