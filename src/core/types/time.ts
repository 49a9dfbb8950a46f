import { InvalidText, type ParamType, type Reading, type TypeSpec } from '../model/param-type.js';
import { DIGITS, safeInteger } from './decimal.js';
import { limited, type LimitsConfig } from './limits.js';
import { paramType, strayKeys } from './param-type.js';

const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

export function readDate(text: string): Date {
  const match = ISO_DATE.exec(text.trim());
  if (!match) throw new InvalidText((m) => m.expectedDate);
  const [, day, time = '00:00', seconds = '00', fraction = '', hours = '+00', minutes = '00'] =
    match;
  const clock = `${day}T${time}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const value = new Date(`${clock}${hours}:${minutes}`);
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

/** An ISO 8601 date, or date and time, as a `Date`. With no offset it is UTC. */
export function date(config?: LimitsConfig<Date>): ParamType<Date> {
  const suspicions = strayKeys('date', config, ['min', 'max']);
  return paramType({ ...limited('types.date', dateSpec, config), suspicions });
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
  const word = text.trim().toLowerCase();
  if (word === '0') return 0;
  const part = new RegExp(String.raw`(${DIGITS}(?:\.\d+)?|\.\d+) *(ms|[smhdw]) *`, 'y');
  let total = 0;
  do {
    const [, amount, unit = ''] = part.exec(word) ?? [];
    if (amount === undefined) throw new InvalidText((m) => m.expectedDuration);
    total += Number(amount.replaceAll('_', '')) * (UNITS[unit] ?? 0);
  } while (part.lastIndex < word.length);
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

/** `M` is months in other tools, and in ISO 8601 unless it follows hours. */
function warnOfMonths(text: string, { ctx, state, input }: Reading): void {
  const isByUser = input && input.written === undefined && input.origin !== 'defaultMap';
  if (!state || !isByUser || !/M(?![sS])/.test(text.replace(/[hH][\d_. ]+M/g, ''))) return;
  ctx.session.warn(ctx.settings.messages.minutesNotMonths(state.param.label), ctx);
}

/** A span such as `90s` or `1h30m`, as whole milliseconds. Units: ms, s, m, h, d, w. */
export function duration(config?: LimitsConfig<number>): ParamType<number> {
  const spec: TypeSpec<number> = {
    suspicions: strayKeys('duration', config, ['min', 'max']),
    name: 'duration',
    kind: 'duration',
    pure: true,
    example: '90s',
    note: (m) => m.exampleNote('1h30m'),
    read(text, reading) {
      const value = readDuration(text);
      warnOfMonths(text, reading);
      return value;
    },
    adopt(value) {
      if (typeof value !== 'number' || !(value >= 0)) {
        throw new InvalidText((m) => m.expectedDuration);
      }
      return value;
    },
  };
  return paramType(limited('types.duration', spec, config, writeDuration));
}
