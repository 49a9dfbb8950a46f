// A dotted option comes from a schema's shape, so one that the program declares itself wins over it.
import type { ParamSpec } from '../model/param.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { stateOf } from '../resolve/state.js';
import type { Leaf } from './tree.js';

const spareKey = (key: string): string => `${key}~`;

/** The state of a leaf, under whichever key it has on this command. */
export function leafState(level: CommandRun, { key }: Leaf): ParamState {
  return level.states.get(spareKey(key)) ?? stateOf(level, key);
}

/** Beside an option with its key or spelling, a leaf gets a value only from its object's JSON. */
export function givingWay(leaf: ParamSpec): ParamSpec {
  const clashes = ({ key, spellings, givesWay }: ParamSpec): boolean =>
    !givesWay && (key === leaf.key || spellings.some((text) => leaf.spellings.includes(text)));
  return {
    ...leaf,
    givesWay(others) {
      if (!others.some(clashes)) return undefined;
      const isKeyTaken = others.some(({ key, givesWay }) => !givesWay && key === leaf.key);
      const key = isKeyTaken ? spareKey(leaf.key) : leaf.key;
      const unreachable = { forms: [], spellings: [], envvars: [], configurable: false };
      return { ...leaf, ...unreachable, key, hidden: true, required: false };
    },
  };
}
