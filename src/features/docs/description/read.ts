// Checks a description that may have been saved, edited, or written by another release.
import { CliError } from '../../../core/model/errors.js';
import { anyObject, array, object, optional } from './fields.js';
import {
  commandFields,
  descriptionFields,
  FORMAT_VERSION,
  type CommandDescription,
  type Description,
} from './format.js';

const MOST_LEVELS = 1000;

/** Limits a tree of commands, since each walk of it takes stack for every level. The root is 0. */
export function checkDepth(depth: number): void {
  if (depth > MOST_LEVELS) {
    throw new CliError(`a description holds at most ${MOST_LEVELS} levels of subcommands`);
  }
}

const oneLevel = object({
  ...commandFields,
  commands: array(anyObject),
  unnamedDefault: optional(anyObject),
});

function readCommand(data: unknown, path: string, depth: number): CommandDescription {
  checkDepth(depth);
  const { commands, unnamedDefault, ...own } = oneLevel(data, path);
  return {
    ...own,
    commands: commands.map((each, at) => readCommand(each, `${path}.commands.${at}`, depth + 1)),
    ...(unnamedDefault && {
      unnamedDefault: readCommand(unnamedDefault, `${path}.unnamedDefault`, depth + 1),
    }),
  };
}

const whole = object({
  ...descriptionFields,
  command: (data, path) => readCommand(data, path, 0),
});

export function readDescription(data: unknown): Description {
  const { format, version } = Object(data) as Record<string, unknown>;
  if (format !== 'clovehitch' || typeof version !== 'number') {
    throw new CliError(
      'this is not a command description; make one with describeCommand or `clovehitch describe`',
    );
  }
  if (version > FORMAT_VERSION) {
    throw new CliError(
      `this description is of version ${version}, and this clovehitch reads up to version ${FORMAT_VERSION}; upgrade clovehitch`,
    );
  }
  try {
    return whole(data, '');
  } catch (error) {
    // Rules, types and sections nest too, and only the stack limits them.
    if (!(error instanceof RangeError)) throw error;
    throw new CliError('this description is nested too deeply to read');
  }
}
