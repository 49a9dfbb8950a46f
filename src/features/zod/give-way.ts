// A dotted option comes from a schema's shape, so one that the program declares itself wins over it.
import type { ParamSpec } from '../../core/model/param.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { stateOf } from '../../core/resolve/state.js';
import type { Leaf } from './tree.js';

const spareKey = (key: string): string => `${key}~`;

/** The state of a leaf, under whichever key it has on this command. */
export function leafState(level: CommandRun, { key }: Leaf): ParamState {
  return level.states.get(spareKey(key)) ?? stateOf(level, key);
}

/**
 * Beside an option with its key or spelling, a leaf gets a value only from its object's JSON. It
 * also gives way to an earlier leaf, and leaves alone a variable that another option reads, unless
 * `perKey` has `declared` it.
 */
export function givingWay(leaf: ParamSpec, declared: readonly string[]): ParamSpec {
  const clashes = ({ key, spellings }: ParamSpec): boolean =>
    key === leaf.key || spellings.some((text) => leaf.spellings.includes(text));
  return {
    ...leaf,
    givesWay(others) {
      const place = others.findLastIndex(({ key, givesWay }) => givesWay && key === leaf.key);
      const stronger = others.filter(
        ({ key, givesWay }, index) => !givesWay || (index < place && key !== leaf.key),
      );
      if (!stronger.some(clashes)) {
        const own = others[place] ?? leaf;
        const isTaken = (name: string): boolean =>
          !declared.includes(name) && stronger.some(({ envvars }) => envvars.includes(name));
        return own.envvars.some(isTaken)
          ? { ...own, envvars: own.envvars.filter((name) => !isTaken(name)) }
          : undefined;
      }
      const key = stronger.some((each) => each.key === leaf.key) ? spareKey(leaf.key) : leaf.key;
      const unreachable = { forms: [], spellings: [], envvars: [], configurable: false };
      return { ...leaf, ...unreachable, key, hidden: true, required: false };
    },
  };
}
