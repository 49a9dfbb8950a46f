// Finding one's way in a described program: the commands on a line, and what can be typed there.
import type { CommandDescription, ParamDescription } from '../description/format.js';

/** The commands from the root down to one. */
export type Chain = readonly CommandDescription[];

/** The name that an unnamed default command goes by here. No word on a line is matched to it. */
export const UNNAMED = '';

/** A tree in which each unnamed default command is one more subcommand, called {@link UNNAMED}. */
export function withDefaultsListed(command: CommandDescription): CommandDescription {
  const { unnamedDefault, ...own } = command;
  const commands = command.commands.map(withDefaultsListed);
  if (!unnamedDefault) return { ...own, commands };
  const fallback = { ...withDefaultsListed(unnamedDefault), name: UNNAMED, aliases: [] };
  return { ...own, commands: [...commands, fallback], defaultCommand: UNNAMED };
}

export const last = (chain: Chain): CommandDescription => chain.at(-1) as CommandDescription;

/** The words that lead to the end of a chain, {@link UNNAMED} among them. */
export const wordsOf = (chain: Chain): string[] =>
  chain.slice(1).flatMap(({ name }) => name.split(' '));

export const namesOf = ({ name, aliases }: CommandDescription): string[] => [name, ...aliases];

/** Every name that picks a subcommand or a verb. */
export const routesOf = ({ verbs, commands }: CommandDescription): string[] =>
  [...verbs, ...commands.flatMap(namesOf)].filter((name) => name !== UNNAMED);

/** The subcommand that runs when none is named. */
export const fallbackOf = (group: CommandDescription): CommandDescription | undefined =>
  group.commands.find(({ name }) => name === group.defaultCommand);

/** The commands that these words reach, as the parser would read them: the longest name wins. */
export function follow(start: Chain, words: readonly string[]): Chain | undefined {
  const chain = [...start];
  for (let at = 0; at < words.length;) {
    const group = last(chain);
    let next = words[at] === UNNAMED ? fallbackOf(group) : undefined;
    let length = next ? 1 : 0;
    for (const command of group.commands) {
      for (const parts of namesOf(command).map((name) => name.split(' '))) {
        if (parts.length > length && parts.every((part, index) => part === words[at + index])) {
          [next, length] = [command, parts.length];
        }
      }
    }
    if (!next) return undefined;
    chain.push(next);
    at += length;
  }
  return chain;
}

/** The same commands in the version that `other` is a chain of, even if groups were made or dissolved. */
export function successorOf(chain: Chain, other: Chain): Chain | undefined {
  const reached = other.slice(0, 1);
  for (const { name } of chain.slice(1)) {
    const next = follow(reached.slice(-1), name.split(' '));
    if (!next) return follow(other.slice(0, 1), wordsOf(chain));
    reached.push(...next.slice(1));
  }
  return reached;
}

/** A chain, and every chain that goes on from it. */
export function chainsFrom(chain: Chain): Chain[] {
  const chains = [chain];
  for (const above of chains) chains.push(...last(above).commands.map((next) => [...above, next]));
  return chains;
}

/** Every way on from a chain to a command that runs under the rules of all above it, shortest first. */
export function endings(start: Chain): Chain[] {
  return chainsFrom(start).filter((chain) => {
    const { needsCommand, defaultCommand, verbs } = last(chain);
    const isApart = chain.slice(start.length).some((each) => each.foreign || each.standalone);
    return !isApart && (verbs.length > 0 || (!needsCommand && defaultCommand === undefined));
  });
}

/** The `chain` group whose next subcommand can follow the words of this chain's last command. */
export function sequenceOf(chain: Chain): Chain | undefined {
  const { isGroup, verbs, foreign, standalone } = last(chain);
  if (foreign || standalone || (isGroup && verbs.length === 0)) return undefined;
  const depth = chain.slice(0, -1).findLastIndex((group) => group.chain);
  return depth < 0 ? undefined : chain.slice(0, depth + 1);
}

/** The names that end a command's words, and start the next command of a `chain` group. */
export function sequelsOf(chain: Chain): string[] {
  const sequence = sequenceOf(chain);
  return sequence ? routesOf({ ...last(sequence), verbs: [] }) : [];
}

/** The parameters that can be given to the last command of a chain, nearest first. */
export function paramsAt(chain: Chain): ParamDescription[] {
  return [
    ...(chain.at(-1)?.params ?? []),
    ...chain
      .slice(0, -1)
      .reverse()
      .flatMap(({ params }) => params.filter((param) => param.global)),
  ];
}

/** The chains at whose end a parameter of this chain's last command can be typed. */
export const scopeOf = (chain: Chain, param: ParamDescription): Chain[] =>
  param.global ? chainsFrom(chain).filter((each) => !last(each).foreign) : [chain];

/** The parameter that a spelling stands for at the end of a chain: its own, or the closest family. */
export function ownerOf(chain: Chain, spelling: string): ParamDescription | undefined {
  const params = paramsAt(chain);
  const parts = spelling.split('.');
  const families = parts.slice(1).map((_, cut) => `${parts.slice(0, -cut - 1).join('.')}.*`);
  return [spelling, ...families]
    .map((wanted) => params.find(({ spellings }) => spellings.some(({ text }) => text === wanted)))
    .find(Boolean);
}

/** Whether a config file can set a parameter of a chain's last command. */
export function isConfigured(chain: Chain, param: ParamDescription): boolean {
  return (
    param.configurable === true &&
    scopeOf(chain, param).some((each) => paramsAt(each).some(({ loadsConfig }) => loadsConfig))
  );
}

/** The variables that give a parameter, in the order in which they are tried. */
export const variablesOf = ({ envvars, spellings }: ParamDescription): string[] => [
  ...envvars,
  ...spellings.flatMap((spelling) => spelling.envvars ?? []),
];

/** Whether a parameter can be given without being typed: by a variable, a file or an answer. */
export const hasOtherSource = (chain: Chain, param: ParamDescription): boolean =>
  variablesOf(param).length > 0 || param.prompt || isConfigured(chain, param);
