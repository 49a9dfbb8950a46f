import { DefinitionError } from '../model/errors.js';
import { InvalidText, type ParamType, type TypeSpec } from '../model/param-type.js';
import { checkConfig } from '../support/check-config.js';
import { DIGITS, safeInteger } from './decimal.js';
import { limited, type LimitsConfig } from './limits.js';
import { paramType } from './param-type.js';

/** The argument of `types.bytes`. */
export interface BytesConfig extends LimitsConfig<number> {
  /** Whether `KB` is 1000 bytes (10, the default) or 1024 (2). `KiB` is always 1024. */
  readonly base?: 2 | 10;
  /** Accept `3k` for `3KB`. Default true. */
  readonly short?: boolean;
  /** Accept `1.5MB`, rounded to a whole byte. */
  readonly fractions?: boolean;
  /** Accept a minus sign. */
  readonly negative?: boolean;
}

const PREFIXES = 'kmgtpe';
const SIZE = new RegExp(
  String.raw`^([+-]?)(?=\.?\d)(${DIGITS})?(?:\.(\d*))?\s*(?:([${PREFIXES}])(i?b)?|b)?$`,
);

const resembles = (word: string): boolean => SIZE.test(word.toLowerCase());

/** A size such as `512`, `2KB` or `1 MiB`, as a number of bytes. */
export function bytes(config: BytesConfig = {}): ParamType<number> {
  checkConfig('types.bytes', config, {
    base: 'number',
    short: 'boolean',
    fractions: 'boolean',
    negative: 'boolean',
    min: 'number or string',
    max: 'number or string',
  });
  const { base = 10, short = true, fractions = false, negative = false, ...limits } = config;
  if (![2, 10].includes(base)) throw new DefinitionError('types.bytes: base must be 2 or 10');

  const read = (text: string): number => {
    const match = SIZE.exec(text.trim().toLowerCase());
    if (!match && /\d,\d/.test(text)) throw new InvalidText((m) => m.commaInNumber('1500KB'));
    const [, sign, whole = '0', decimals = '', prefix, suffix] = match ?? [];
    if (!match || (prefix && !suffix && !short)) throw new InvalidText((m) => m.expectedBytes);
    if (decimals && !fractions) throw new InvalidText((m) => m.fractionalBytes);
    if (sign === '-' && !negative) throw new InvalidText((m) => m.negativeBytes);
    // In integers, so that `1.005KB` is exactly 1005.
    const unit =
      (suffix === 'ib' || base === 2 ? 1024n : 1000n) **
      BigInt(prefix ? PREFIXES.indexOf(prefix) + 1 : 0);
    const scale = 10n ** BigInt(decimals.length);
    const size = Number((BigInt(whole.replaceAll('_', '') + decimals) * unit + scale / 2n) / scale);
    if (size === 0 && /[1-9]/.test(decimals)) throw new InvalidText((m) => m.roundsToZero('1B'));
    return safeInteger(sign === '-' ? -size : size);
  };
  const spec: TypeSpec<number> = {
    name: 'size',
    kind: 'size',
    pure: true,
    example: '2KB',
    note: (m) => m.exampleNote('2KB'),
    traits: { base, short, fractions, negative },
    resembles,
    takesDashed: negative ? resembles : undefined,
    read,
    adopt: (value) => read(String(value)),
  };
  return paramType(limited('types.bytes', spec, limits));
}
