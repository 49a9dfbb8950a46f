// The keys that name an option, as the uses on a command line that they stand for.
import type { ParamSpec } from '../../core/model/param.js';
import type { SourceInput } from '../../core/model/run-state.js';
import { isScalar, type Data } from '../../core/shape/data.js';
import { fromData } from '../../core/shape/from-data.js';
import { readBoolean } from '../../core/types/scalars.js';
import type { Assignment } from './tables.js';

type Uses = Pick<SourceInput, 'occurrences' | 'misshapen'>;

function truthOf(data: Data): boolean | undefined {
  try {
    return isScalar(data) ? readBoolean(typeof data === 'string' ? data : data.written) : undefined;
  } catch {
    return undefined;
  }
}

/** A null, or a switch or an off spelling that is said not to be given. */
export function setsNothing({ param, form, data }: Assignment): boolean {
  return (
    data === undefined || (form !== undefined && param.kind !== 'flag' && truthOf(data) === false)
  );
}

function usesOf(param: ParamSpec, { form, member, data }: Assignment): Uses {
  if (member !== undefined) return fromData(param, { entries: [[member, data]] }, 'file');
  if (!form) return fromData(param, data, 'file');
  const truth = truthOf(data);
  if (truth === undefined) return { occurrences: [], misshapen: (m) => m.expectedBoolean };
  const use =
    param.kind === 'flag'
      ? { param, words: [{ text: String(!truth) }] }
      : { param, form, typed: form.text, words: [] };
  return { occurrences: [use] };
}

export function usesFor(param: ParamSpec, assignments: readonly Assignment[]): Uses {
  const all = assignments.map((each) => usesOf(param, each));
  const occurrences = all.flatMap((each) => each.occurrences);
  return all.find(({ misshapen }) => misshapen) ?? { occurrences };
}
