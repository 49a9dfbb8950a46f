// Text, booleans, UUIDs and URLs.
import { InvalidText, type ParamType, type TypeSpec } from '../model/param-type.js';
import { paramType } from './param-type.js';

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
export function string(): ParamType<string> {
  return paramType(stringSpec);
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
> {
  return paramType(booleanSpec);
}

function readUuid(text: string): string {
  const parts = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/.exec(
    text.trim().toLowerCase(),
  );
  if (!parts) throw new InvalidText((m) => m.expectedUuid);
  return parts.slice(1).join('-');
}

const uuidSpec: TypeSpec<string> = {
  name: 'uuid',
  pure: true,
  example: '123e4567-e89b-12d3-a456-426614174000',
  read: readUuid,
  adopt: (value) => readUuid(String(value)),
};

/** A UUID, with or without its dashes. The value is in lower case, with dashes. */
export function uuid(): ParamType<string> {
  return paramType(uuidSpec);
}

function readUrl(text: string): URL {
  // `localhost:3000`, `user:pw@host` and `C:\data` all parse, with a scheme that nobody means.
  if (/^[^:]+:\/\//.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidText((m) => m.expectedUrl);
}

const urlSpec: TypeSpec<URL> = {
  name: 'url',
  pure: true,
  example: 'https://example.org',
  read: readUrl,
  adopt: (value) => readUrl(String(value)),
};

/** An absolute URL whose scheme is followed by `//`, as a `URL`. */
export function url(): ParamType<URL> {
  return paramType(urlSpec);
}
