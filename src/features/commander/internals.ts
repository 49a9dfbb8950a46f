// All that is read from a commander program and that commander has no public property for.
import type { EventEmitter } from 'node:events';
import type { Argument, Command as Program, CommanderError, Option } from 'commander';

type Listener = (error: CommanderError) => void;

interface Private {
  _actionHandler: unknown;
  _allowExcessArguments: boolean;
  _allowUnknownOption: boolean;
  _args: (Argument | { name: string; required: boolean; variadic: boolean })[];
  _argsDescription?: Record<string, string>;
  _combineFlagAndOptionalValue: boolean;
  _defaultCommandName: string | null;
  _enablePositionalOptions: boolean;
  _executableHandler: boolean;
  _exitCallback?: Listener | null;
  _helpOption?: Option | null;
  _lifeCycleHooks?: Record<string, unknown>;
  _passThroughOptions: boolean;
  _usage?: string;
  _version?: string;
  _versionOptionName?: string;
  rawArgs?: string[] | null;
  runningCommand?: { exitCode: number | null };
}

const opened = (program: Program): Private => program as unknown as Private;

/** A command is an emitter, which its types leave out. */
export const eventsOf = (program: Program): EventEmitter => program as unknown as EventEmitter;

/** The keys of the options that this one conflicts with, and the values that it implies. */
export function relationsOf(option: Option): { conflicts: string[]; implied: object | undefined } {
  const { conflictsWith = [], implied } = option as { conflictsWith?: string[]; implied?: object };
  return { conflicts: conflictsWith, implied };
}

/** `choices()` installs a parser of commander's own, which a later `argParser()` replaces. */
export function choicesOf({ argChoices, parseArg }: Option | ArgumentFacts): string[] | undefined {
  const areChecked = argChoices?.length && String(parseArg).includes('Allowed choices are');
  return areChecked ? [...new Set(argChoices.map(String))] : undefined;
}

/** The texts that `addHelpText` put at a position. It is `undefined` for each that is a function. */
export function helpTexts(program: Program, position: string): (string | undefined)[] {
  return eventsOf(program)
    .listeners(`${position}Help`)
    .map((listener) => {
      let text = '';
      try {
        Reflect.apply(listener, program, [
          {
            write: (written: string) => (text += written),
            // commander asks for this just before it would call the author's function.
            get command(): never {
              throw new Error('it is code');
            },
          },
        ]);
        return text;
      } catch {
        return undefined;
      }
    });
}

/** An argument as every version has it. */
export type ArgumentFacts = Pick<Argument, 'description' | 'required' | 'variadic'> &
  Partial<
    Pick<Argument, 'argChoices' | 'defaultValue' | 'defaultValueDescription' | 'parseArg'>
  > & {
    readonly name: string;
  };

export interface Internals {
  readonly arguments: readonly ArgumentFacts[];
  readonly hasAction: boolean;
  readonly hooks: readonly string[];
  /** It runs another file, as `.command('name', 'description')` arranges. */
  readonly isExecutable: boolean;
  readonly defaultCommand: string | undefined;
  readonly allowsExcess: boolean;
  readonly allowsUnknown: boolean;
  /** Its options must come before the name of a subcommand. */
  readonly isPositional: boolean;
  /** Its options must come before its arguments. */
  readonly passesThrough: boolean;
  /** `-fb` gives `b` to an `-f` whose value is optional. */
  readonly combinesOptionalValue: boolean;
  readonly hiddenHelpOption: Option | undefined;
  readonly usage: string | undefined;
  readonly version: { readonly key: string; readonly text: string } | undefined;
}

export function internalsOf(program: Program): Internals {
  const own = opened(program);
  const { registeredArguments = own._args } = program as Partial<Program>;
  const key = own._versionOptionName;
  return {
    arguments: registeredArguments.map((argument) => {
      // In version 7 it is a plain object, and its command holds its description.
      const name = 'default' in argument ? argument.name() : argument.name;
      const { description, ...facts } = argument as Omit<Argument, 'name'>;
      return { ...facts, name, description: description || (own._argsDescription?.[name] ?? '') };
    }),
    hasAction: Boolean(own._actionHandler),
    hooks: Object.keys(own._lifeCycleHooks ?? {}),
    isExecutable: own._executableHandler,
    defaultCommand: own._defaultCommandName ?? undefined,
    allowsExcess: own._allowExcessArguments,
    allowsUnknown: own._allowUnknownOption,
    isPositional: own._enablePositionalOptions || own._passThroughOptions,
    passesThrough: own._passThroughOptions,
    combinesOptionalValue: own._combineFlagAndOptionalValue,
    hiddenHelpOption: own._helpOption?.hidden ? own._helpOption : undefined,
    usage: own._usage,
    version: key === undefined ? undefined : { key, text: String(own._version) },
  };
}

/** Calls `listener` at each exit, after the program's own `exitOverride`. Returns what undoes that. */
export function watchExits(program: Program, listener: Listener): () => void {
  const { _exitCallback: own = null } = opened(program);
  program.exitOverride((error) => {
    own?.(error);
    listener(error);
  });
  return () => {
    opened(program)._exitCallback = own;
  };
}

export function isRunningExecutable(program: Program): boolean {
  return opened(program).runningCommand?.exitCode === null;
}

/** The command line that the program was given. */
export function rawArgsOf(program: Program): readonly string[] {
  return opened(program).rawArgs ?? [];
}

/** What `addCommand(…, { hidden: true })` would set. */
export function hide(program: Program): void {
  Object.assign(program, { _hidden: true });
}
