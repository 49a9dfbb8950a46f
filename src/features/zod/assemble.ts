// How the JSON of `--db` reaches the dotted options, and how their values become one object.
import type { Problem } from '../../core/model/problem.js';
import type { ParamState, Resolution } from '../../core/model/run-state.js';
import { isRecord } from '../../core/types/json.js';
import {
  check,
  placeOfIssue,
  wordIssue,
  type SchemaIssue,
} from '../../core/types/standard-schema.js';
import { record } from '../../core/resolve/settle.js';
import { addSource } from '../../core/resolve/sources/index.js';
import { isMissing } from '../../core/resolve/state.js';
import { partState } from './parts.js';
import { isNeeded, valueAt, withValue, type Nested } from './tree.js';

const TIERS = { argv: 'typed', prompt: 'typed', env: 'variables', config: 'files' } as const;

/** The object that `--db` was given, if any. */
function wholeIn({ inputs: [input] }: ParamState): unknown {
  return input?.converted?.value;
}

/** Makes the JSON a source for the leaves, as strong as the source that it came from. */
export function feedLeaves({ leaves }: Nested, holder: ParamState): void {
  const {
    inputs: [input],
    level,
  } = holder;
  const whole = wholeIn(holder);
  if (!input || whole === undefined) return;
  const { source, origin = holder.param.label } = input;
  addSource(level.ctx.session, {
    tier: origin === 'defaultMap' ? origin : TIERS[source],
    find({ param, level: own }) {
      const leaf =
        own === level ? leaves.find((each) => partState(level, each).param === param) : undefined;
      const value = leaf && valueAt(whole, leaf.path);
      if (value === undefined) return undefined;
      const name =
        source === 'argv' ? level.spec.settings.messages.fromOrigin(param.label, origin) : origin;
      return [{ source, origin: name, occurrences: [], written: value, converted: { value } }];
    },
  });
}

/** What the schema is to validate: the JSON, under the values of the leaves that were given. */
function inputFor({ leaves, needed }: Nested, holder: ParamState): unknown {
  let data = wholeIn(holder);
  for (const leaf of leaves) {
    const { inputs, value } = partState(holder.level, leaf);
    if (inputs.length > 0) data = withValue(data, leaf.path, value);
  }
  for (const path of needed) {
    const isHeld = path.length === 0 || isRecord(valueAt(data, path.slice(0, -1)));
    if (isHeld && valueAt(data, path) === undefined) data = withValue(data, path, {});
  }
  return data;
}

/** Each issue as a problem of the option that it is about, unless that has been reported. */
async function problemsOf(
  issues: readonly SchemaIssue[],
  { leaves }: Nested,
  holder: ParamState,
): Promise<Problem[]> {
  const { badValue, blame, missing } = await import('../../core/report/problems.js');
  const { level } = holder;
  const problems = issues.flatMap((issue): Problem[] => {
    const place = placeOfIssue(issue);
    const leaf = leaves.find(({ path }) => path.every((name, index) => name === place[index]));
    const state = leaf && partState(level, leaf);
    if (state?.status === 'failed') return [];
    const isAbsent = state?.inputs.length === 0 && !leaf?.member;
    if (isAbsent && isNeeded(state.param.type)) {
      const isExcused = isMissing(state) || level.spec.definition.config.allowMissing;
      return isExcused ? [] : [missing(state)];
    }
    const reason = new Error(wordIssue(issue.message, place.slice(leaf?.path.length)));
    if (state?.inputs[0]) return [blame(state, reason)];
    // It is about several options, or about a default, so there is no one word to point to.
    return [
      badValue(
        state ?? holder,
        holder.inputs[0] ?? { source: 'argv', occurrences: [] },
        reason,
        [],
      ),
    ];
  });
  return [...new Map(problems.map((problem) => [problem.message, problem])).values()];
}

/** Validates the whole object, once, and makes it the key's value. */
export async function assemble(
  nested: Nested,
  holder: ParamState,
  resolution: Resolution,
): Promise<void> {
  // What `ctx.call` is given is the value already.
  if (holder.status === 'failed' || holder.inputs[0]?.isFinal) return;
  const result = await check(nested.schema, inputFor(nested, holder));
  const problems = result.issues ? await problemsOf(result.issues, nested, holder) : [];
  const value = result.issues ? undefined : result.value;
  // For rules and `ctx.source`, the key is given if any part of it is.
  const [part] = nested.leaves.flatMap((leaf) => partState(holder.level, leaf).inputs);
  if (part && holder.inputs.length === 0) {
    holder.inputs = [{ ...part, written: undefined, converted: { value: {} } }];
  }
  holder.filledByDefault = holder.inputs.length === 0 && value !== undefined;
  record(holder, problems.length > 0 ? { problems } : { value }, resolution);
}
