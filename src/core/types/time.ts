import { InvalidText, type ParamType, type TypeSpec } from '../model/param-type.js';
import { DIGITS, safeInteger } from './decimal.js';
import { limited, type LimitsConfig } from './limits.js';
import { paramType } from './param-type.js';

const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

export function readDate(text: string): Date {
  const match = ISO_DATE.exec(text.trim());
  if (!match) throw new InvalidText((m) => m.expectedDate);
  const [, day, time, seconds = '00', fraction = '', utc, hours, minutes = '00'] = match;
  const clock = `${day}T${time ?? '00:00'}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  // As for `new Date`, a bare date is UTC, and a time with no offset is local.
  const zone = utc || !time ? 'Z' : '';
  const value = new Date(clock + (hours ? `${hours}:${minutes}` : zone));
  // `Date` rolls 30 February over into March, so see whether the text survives a round trip.
  if (Number.isNaN(value.getTime()) || new Date(`${clock}Z`).toISOString() !== `${clock}Z`) {
    throw new InvalidText((m) => m.impossibleDate);
  }
  return value;
}

export const dateSpec: TypeSpec<Date> = {
  name: 'date',
  kind: 'date',
  pure: true,
  example: '2024-03-31',
  note: (m) => m.exampleNote('2024-03-31'),
  read: readDate,
  adopt(value) {
    const time = (value as Partial<Date> | null)?.getTime?.() ?? NaN;
    if (Number.isNaN(time)) throw new InvalidText((m) => m.expectedDate);
    return new Date(time);
  },
};

/** An ISO 8601 date, or date and time, as a `Date`. A bare date is UTC; a time with no offset, local. */
export function date(config: LimitsConfig<Date> = {}): ParamType<Date> {
  return paramType(limited('types.date', dateSpec, config));
}

const UNITS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 36e5,
  d: 864e5,
  w: 6048e5,
};

function readDuration(text: string): number {
  const word = text.trim();
  if (word === '0') return 0;
  const part = new RegExp(String.raw`(${DIGITS}(?:\.\d+)?|\.\d+) *(ms|[smhdw]) *`, 'iy');
  let [total, previous] = [0, ''];
  do {
    const [, digits, unit = ''] = part.exec(word) ?? [];
    if (digits === undefined) throw new InvalidText((m) => m.expectedDuration);
    const amount = Number(digits.replaceAll('_', ''));
    // `M` is months in other tools, and in ISO 8601 unless it follows hours.
    if (unit === 'M' && previous !== 'h') throw new InvalidText((m) => m.minutesOrMonths(amount));
    previous = unit.toLowerCase();
    total += amount * (UNITS[previous] ?? 0);
  } while (part.lastIndex < word.length);
  // 0 often means "no limit", so nothing else may be rounded to it.
  if (total > 0 && total < 0.5) throw new InvalidText((m) => m.roundsToZero('1ms'));
  return safeInteger(Math.round(total));
}

/** In the largest unit that holds it whole. */
function writeDuration(value: number): string {
  const [unit, size] = Object.entries(UNITS).findLast(([, each]) => value % each === 0) ?? [
    'ms',
    1,
  ];
  return value === 0 ? '0' : `${value / size}${unit}`;
}

/** A span such as `90s` or `1h30m`, as whole milliseconds. Units: ms, s, m, h, d, w. */
export function duration(config: LimitsConfig<number> = {}): ParamType<number> {
  const spec: TypeSpec<number> = {
    name: 'duration',
    kind: 'duration',
    pure: true,
    example: '90s',
    note: (m) => m.exampleNote('1h30m'),
    read: readDuration,
    adopt(value) {
      if (typeof value !== 'number' || !(value >= 0)) {
        throw new InvalidText((m) => m.expectedDuration);
      }
      return value;
    },
  };
  return paramType(limited('types.duration', spec, config, writeDuration));
}
