import { makeBuilder } from './builder.js';
import type { Chain } from './chain.js';
import { ITEMS } from './items.js';

function free<Name extends keyof Chain>(name: Name): Chain[Name] {
  return ((...args: never[]) => makeBuilder(ITEMS[name](...args))) as Chain[Name];
}

/**
 * An option that takes a value: `option('-o, --out <FILE>')`.
 * For one that takes none, use `flag`.
 */
export const option: Chain['option'] = free('option');
/** A boolean option: `flag('-f, --force')`, or with two sides `flag('--cache/--no-cache')`. */
export const flag: Chain['flag'] = free('flag');
/** Counts how many times it is typed: `-vvv` gives 3. */
export const counter: Chain['counter'] = free('counter');
/**
 * An option that takes one of `values`.
 * The first is the default, unless the config says otherwise.
 */
export const choice: Chain['choice'] = free('choice');
/**
 * A positional argument.
 * It is required unless it has a `default`, `required: false` or `nargs: '*'`.
 */
export const argument: Chain['argument'] = free('argument');
/** All the words after the first `--`, untouched. */
export const passThrough: Chain['passThrough'] = free('passThrough');
/** Several flags that set one value: that of the last one typed. */
export const featureSwitch: Chain['featureSwitch'] = free('featureSwitch');
/** A flag that calls a function when it is typed, and adds nothing to `values`. */
export const actionFlag: Chain['actionFlag'] = free('actionFlag');
/** `--version`, which prints the program's name and version. */
export const versionOption: Chain['versionOption'] = free('versionOption');
/** `--password`: when it is not given, a hidden prompt, asked twice. */
export const passwordOption: Chain['passwordOption'] = free('passwordOption');
/** `--yes`: when it is not given, asks, and aborts on no. */
export const confirmationOption: Chain['confirmationOption'] = free('confirmationOption');
/** `--completion SHELL`, which prints that shell's completion script. */
export const completionOption: Chain['completionOption'] = free('completionOption');
/** Puts parameters under a heading in help, and may bind a rule to them. Groups nest. */
export const optionGroup: Chain['optionGroup'] = free('optionGroup');
/** Binds a rule to parameters by their keys. */
export const constraint: Chain['constraint'] = free('constraint');
/** Middleware. `next()` runs the handlers of the command and all below it, and gives their result. */
export const around: Chain['around'] = free('around');
